import type { Source } from "../../io/source.ts";
import type { Data } from "../../marks/mark.ts";

// A mark names its data by a source. A handle is a source that stands for data which is already
// loaded, such as the result of the mark's SQL.

const handleByData = new WeakMap<Data, Source & object>();
const dataByHandle = new WeakMap<object, Data>();
let handleCount = 0;

export function handleFor(data: Data): Source {
  const handle = handleByData.get(data) ?? { name: `${data.name} ${++handleCount}` };
  handleByData.set(data, handle);
  dataByHandle.set(handle, data);
  return handle;
}

export function dataOfHandle(source: Source): Data | undefined {
  return dataByHandle.get(source as object);
}
