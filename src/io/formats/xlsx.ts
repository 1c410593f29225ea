import readWorkbook from "read-excel-file/universal";
import { serveTasks } from "../../worker/protocol.ts";
import { choose } from "../choose.ts";
import type { Contents } from "../dataset.ts";
import { checkLimit } from "../limits.ts";
import type { FileInput } from "../options.ts";
import { parsing } from "../problems.ts";
import { tableOfGrid } from "../tables/grid.ts";

async function read({ bytes, options }: FileInput): Promise<Contents> {
  checkLimit("bytes of XML", bytes.length);
  const sheets = await parsing("workbook", () =>
    readWorkbook(new Blob([bytes as Uint8Array<ArrayBuffer>])),
  );
  // The first sheet is often a cover or a list of contents.
  const first = sheets.find(({ data }) => data.length > 1 && data[0].length > 1) ?? sheets[0];
  if (!first) throw new Error("this workbook has no sheets.");
  const notes: string[] = [];
  const names = sheets
    .filter(({ sheet, data }) => data.length > 0 || sheet === options.object)
    .map(({ sheet }) => sheet);
  const object = choose("sheet", names, options.object, first.sheet, notes);
  const { data } = sheets.find(({ sheet }) => sheet === object) ?? first;
  const typed = tableOfGrid((visit) => data.forEach(visit), options);
  return {
    ...typed,
    format: "xlsx",
    reading: { object, ...typed.reading },
    objects: names,
    notes: [...notes, ...typed.notes],
  };
}

export const tasks = serveTasks({ read });
