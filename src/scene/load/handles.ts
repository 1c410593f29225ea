import type { Source } from "../../io/source.ts";
import type { Data } from "../../marks/mark.ts";

// A mark names its data by a source. A handle is a source that stands for data which is already
// loaded, such as the result of the mark's SQL.

const handles = new WeakMap<Data, Source & object>();
const handled = new WeakMap<object, Data>();
let handleCount = 0;

export function handleFor(data: Data): Source {
  const handle = handles.get(data) ?? { name: `${data.name} ${++handleCount}` };
  handles.set(data, handle);
  handled.set(handle, data);
  return handle;
}

export function dataOfHandle(source: Source): Data | undefined {
  return handled.get(source as object);
}
