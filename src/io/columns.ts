import type { Column } from "./table.ts";
import { TextPacker } from "./tables/text-packer.ts";

export function lengthOf(column: Column): number {
  return column.type === "text" ? column.codes.length : column.values.length;
}

/** Returns a column with the given rows of another column. Row −1 gives a missing value. */
export function takeRows(column: Column, rows: ArrayLike<number>): Column {
  const take = <List extends Int32Array | Float64Array>(
    from: List,
    to: List,
    missing: number,
  ): List => {
    for (let i = 0; i < rows.length; i++) to[i] = rows[i] < 0 ? missing : from[rows[i]];
    return to;
  };
  return column.type === "text"
    ? { ...column, codes: take(column.codes, new Int32Array(rows.length), -1) }
    : { ...column, values: take(column.values, new Float64Array(rows.length), NaN) };
}

/**
 * Builds a column from a program's own values. They are taken as they are, so text is not parsed.
 */
export function columnOfValues(name: string, values: ArrayLike<unknown>): Column {
  const types = new Set<Column["type"]>();
  const numbers = new Float64Array(values.length).fill(NaN);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value === null || value === undefined || Number.isNaN(value)) continue;
    const type = typeOf(value);
    types.add(type);
    if (type !== "text" && Number.isFinite(Number(value))) numbers[row] = Number(value);
  }
  const [type = "number"] = types;
  if (types.size <= 1 && type !== "text") return { name, type, values: numbers };
  const packer = new TextPacker(values.length);
  for (let row = 0; row < values.length; row++)
    if (values[row] !== null && values[row] !== undefined) packer.set(row, String(values[row]));
  return packer.finish(name);
}

function typeOf(value: unknown): Column["type"] {
  if (typeof value === "number" || typeof value === "bigint") return "number";
  if (typeof value === "boolean") return "boolean";
  return value instanceof Date ? "date" : "text";
}

/** Returns a number for each row, which is the same for rows with the same value. */
export function keysOfColumn(column: Column): Int32Array | Float64Array {
  return column.type === "text" ? column.codes : column.values;
}
