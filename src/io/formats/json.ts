import type { Progress } from "../../worker/protocol.ts";
import { serveTasks } from "../../worker/protocol.ts";
import type { Contents } from "../dataset.ts";
import { decodeText } from "../decode-text.ts";
import { JsonSink } from "../json-contents.ts";
import type { FileInput } from "../options.ts";
import { splitJson } from "../split-json.ts";

/** Reads GeoJSON, TopoJSON and tables, as one JSON value or as one value on each line. */
function read({ bytes, options }: FileInput, progress: Progress): Contents {
  const { text, encoding } = decodeText(bytes, options.encoding);
  const sink = new JsonSink(options);
  let reportedOffset = 0;
  const reportProgress = (offset: number): void => {
    if (offset - reportedOffset < text.length / 100) return;
    reportedOffset = offset;
    progress(offset / text.length);
  };
  splitJson(text, {
    members(members, of, offset) {
      sink.members(members, of);
      reportProgress(offset);
    },
    value(value, offset) {
      sink.value(value);
      reportProgress(offset);
    },
  });
  const contents = sink.finish();
  return { ...contents, reading: { encoding, ...contents.reading } };
}

export const tasks = serveTasks({ read });
