import type { Progress } from "../../worker/protocol.ts";
import { serveTasks } from "../../worker/protocol.ts";
import type { Contents } from "../dataset.ts";
import { decodeText } from "../decode-text.ts";
import { JsonSink } from "../json-contents.ts";
import type { FileInput } from "../options.ts";
import { splitJson } from "../split-json.ts";

/** GeoJSON, TopoJSON and tables, whole or one value to a line. */
function read({ bytes, options }: FileInput, progress: Progress): Contents {
  const { text, encoding } = decodeText(bytes, options.encoding);
  const sink = new JsonSink(options);
  let reported = 0;
  const reach = (offset: number): void => {
    if (offset - reported < text.length / 100) return;
    reported = offset;
    progress(offset / text.length);
  };
  splitJson(text, {
    members(members, of, offset) {
      sink.members(members, of);
      reach(offset);
    },
    value(value, offset) {
      sink.value(value);
      reach(offset);
    },
  });
  const contents = sink.finish();
  return { ...contents, reading: { encoding, ...contents.reading } };
}

export const tasks = serveTasks({ read });
