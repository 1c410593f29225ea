import { choose } from "../choose.ts";
import type { ReadOptions } from "../options.ts";
import { isRecord } from "./record-sink.ts";

/** The rows of a table that is written as one JSON object, in any of the usual layouts. */
export function rowsInObject(
  object: Record<string, unknown>,
  options: ReadOptions,
  notes: string[],
): unknown[] {
  const entries = Object.entries(object);
  const { columns, data } = object;
  // { "columns": ["a", "b"], "data": [[1, 2]] }
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray)) {
    return data.map((row) => Object.fromEntries(columns.map((name, i) => [name, row[i]])));
  }
  // { "source": "…", "rows": [{ "a": 1 }] }
  const lists = entries.filter(([, value]) => Array.isArray(value) && isRecord(value[0])) as [
    string,
    unknown[],
  ][];
  if (lists.length > 0) {
    const [[longest]] = lists.toSorted((a, b) => b[1].length - a[1].length);
    return object[
      choose(
        "list",
        lists.map(([name]) => name),
        options.object,
        longest,
        notes,
      )
    ] as unknown[];
  }
  // { "a": [1, 2], "b": [3, 4] }, or with objects numbered from 0 in place of lists
  if (entries.length > 0 && entries.every(([, value]) => isColumn(value)))
    return rowsOfColumns(entries);
  // { "France": { "a": 1 } }
  if (entries.every(([, value]) => isRecord(value)))
    return entries.map(([key, value]) => ({ key, ...(value as object) }));
  // { "France": 1, "Peru": 2 }, as opposed to one row with a name and some numbers
  const isLookUp =
    new Set(entries.map(([, value]) => (value === null ? "number" : typeof value))).size === 1;
  const hasPosition = entries.some(([key]) => /^lat/i.test(key) && key !== "Latvia");
  return isLookUp && !hasPosition ? entries.map(([key, value]) => ({ key, value })) : [object];
}

function isColumn(value: unknown): boolean {
  return Array.isArray(value) || ArrayBuffer.isView(value) || (isRecord(value) && "0" in value);
}

function rowsOfColumns(entries: [string, unknown][]): unknown[] {
  const columns = entries.map(([name, cells]) => ({ name, cells: Object.values(cells as object) }));
  const [first] = columns;
  const odd = columns.find(({ cells }) => cells.length !== first.cells.length);
  if (odd) {
    throw new Error(
      `column "${odd.name}" has ${odd.cells.length} values, but "${first.name}" has ${first.cells.length}.`,
    );
  }
  return first.cells.map((_, row) =>
    Object.fromEntries(columns.map(({ name, cells }) => [name, cells[row]])),
  );
}
