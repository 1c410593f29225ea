import { choose } from "../choose.ts";
import type { Contents } from "../dataset.ts";
import type { ReadOptions } from "../options.ts";
import type { Row } from "./cells.ts";
import { tableOfGrid } from "./grid.ts";

export interface Sheet {
  name: string;
  rows: Row[];
}

/** Reads the sheet that the option `object` names, or else the first that holds a table. */
export function contentsOfWorkbook(
  format: string,
  sheets: Sheet[],
  options: ReadOptions,
): Contents {
  // The first sheet is often a cover or a list of contents.
  const first = sheets.find(({ rows }) => rows.length > 1 && rows[0].length > 1) ?? sheets[0];
  if (!first) throw new Error("this workbook has no sheets.");
  const notes: string[] = [];
  const names = sheets
    .filter(({ name, rows }) => rows.length > 0 || name === options.object)
    .map(({ name }) => name);
  const object = choose("sheet", names, options.object, first.name, notes);
  const { rows } = sheets.find(({ name }) => name === object) ?? first;
  const typed = tableOfGrid((visit) => rows.forEach(visit), options);
  return {
    ...typed,
    format,
    reading: { object, ...typed.reading },
    objects: names,
    notes: [...notes, ...typed.notes],
  };
}
