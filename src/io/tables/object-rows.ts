import { choose } from "../choose.ts";
import type { ReadOptions } from "../options.ts";
import { isRecord } from "./record-sink.ts";

/** Returns the rows of a table that is written as one JSON object, in any of the usual layouts. */
export function rowsInObject(
  object: Record<string, unknown>,
  options: ReadOptions,
  notes: string[],
): unknown[] {
  const entries = Object.entries(object);
  const { columns, data } = object;
  // This handles `{ "columns": ["a", "b"], "data": [[1, 2]] }`.
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray)) {
    return data.map((row) => Object.fromEntries(columns.map((name, i) => [name, row[i]])));
  }
  // This handles `{ "source": "…", "rows": [{ "a": 1 }] }`.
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
  // This handles `{ "France": { "a": 1 } }`.
  if (entries.every(([, value]) => isRecord(value)))
    return entries.map(([key, value]) => ({ key, ...(value as object) }));
  // This tells `{ "France": 1, "Peru": 2 }` apart from one row with a name and some numbers.
  const isLookupTable =
    new Set(entries.map(([, value]) => (value === null ? "number" : typeof value))).size === 1;
  const hasPosition = entries.some(([key]) => /^lat/i.test(key) && key !== "Latvia");
  return isLookupTable && !hasPosition ? entries.map(([key, value]) => ({ key, value })) : [object];
}

/**
 * Returns the columns of `{ "a": [1, 2], "b": [3, 4] }`. An object with keys numbered from 0 may
 * stand for a list.
 */
export function columnsInObject(
  object: Record<string, unknown>,
): Map<string, ArrayLike<unknown>> | undefined {
  const isList = (value: unknown): boolean => Array.isArray(value) || ArrayBuffer.isView(value);
  const isRow = (value: unknown): boolean => isRecord(value) || Array.isArray(value);
  const isColumn = (value: unknown): boolean =>
    isList(value) ? !isRow((value as unknown[])[0]) : isRecord(value) && "0" in value;
  const entries = Object.entries(object);
  if (entries.length === 0 || !entries.every(([, value]) => isColumn(value))) return undefined;

  const columns = entries.map(
    ([name, cells]) =>
      [name, isList(cells) ? (cells as unknown[]) : Object.values(cells as object)] as const,
  );
  const [[firstName, { length }]] = columns;
  const mismatched = columns.find(([, cells]) => cells.length !== length);
  if (mismatched)
    throw new Error(
      `column "${mismatched[0]}" has ${mismatched[1].length} values, but "${firstName}" has ${length}.`,
    );
  return new Map(columns);
}

/**
 * Returns the cells of a Vega grid, `{ width, height, values, scale, translate }`. Without `scale`
 * and `translate`, the grid covers the world.
 */
export function columnsOfGrid({
  width,
  height,
  values,
  scale,
  translate,
}: Record<string, unknown>): Map<string, ArrayLike<unknown>> | undefined {
  if (typeof width !== "number" || typeof height !== "number" || !Array.isArray(values))
    return undefined;
  if (values.length !== width * height)
    throw new Error(`its grid is ${width} by ${height}, but it has ${values.length} values.`);
  const [dx, dy] = Array.isArray(scale) ? scale : [360 / width, -180 / height];
  const [west, north] = Array.isArray(translate) ? translate : [-180, 90];
  return new Map<string, ArrayLike<unknown>>([
    ["longitude", Float64Array.from(values, (_, i) => west + dx * ((i % width) + 0.5))],
    ["latitude", Float64Array.from(values, (_, i) => north + dy * (Math.floor(i / width) + 0.5))],
    ["value", values],
  ]);
}
