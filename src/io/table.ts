import { nearest, quote } from "../validate/suggest.ts";

export interface Table {
  rowCount: number;
  columns: Column[];
  /** These are the rows' numbers in the file, if they are not simply 1, 2, 3 and so on. */
  rowNumbers?: Uint32Array;
}

export type Column = NumberColumn | TextColumn;

interface Named {
  name: string;
  /** A header of several rows gives a column these other names. */
  aliases?: string[];
}

export interface NumberColumn extends Named {
  type: "number" | "date" | "boolean";
  /** A missing value is NaN. Dates are milliseconds since 1970. */
  values: Float64Array;
  /** Every cell was written with this sign of per cent or of a currency. */
  sign?: string;
}

/**
 * A text column is dictionary-encoded. Its entries are packed into one string, because a million
 * small strings are slow to copy from a worker.
 */
export interface TextColumn extends Named {
  type: "text";
  /** Each row holds the index of its entry, or −1 if the value is missing. */
  codes: Int32Array;
  text: string;
  /** These are the offsets of the entries in `text`, followed by the offset of the end. */
  starts: Uint32Array;
  /** This explains why the column was not read as numbers or dates, if it looks like them. */
  doubt?: string;
}

export type Value = string | number | boolean | Date | null;

export function valueAt(column: Column, row: number): Value {
  if (column.type === "text")
    return column.codes[row] < 0 ? null : entryOf(column, column.codes[row]);
  const value = column.values[row];
  if (Number.isNaN(value)) return null;
  if (column.type === "number") return value;
  return column.type === "date" ? new Date(value) : value === 1;
}

export function entryOf({ text, starts }: TextColumn, code: number): string {
  return text.slice(starts[code], starts[code + 1]);
}

export function rowAt({ columns }: Table, row: number): Record<string, Value> {
  return Object.fromEntries(columns.map((column) => [column.name, valueAt(column, row)]));
}

export function rowNumber({ rowNumbers }: Table, row: number): number {
  return rowNumbers?.[row] ?? row + 1;
}

/** Returns the column that matches the earliest of these names, ignoring case. */
export function columnNamed({ columns }: Table, ...names: string[]): Column | undefined {
  for (const name of names) {
    const column =
      columns.find((each) => each.name === name) ??
      columns.find((each) => each.name.toLowerCase() === name.toLowerCase());
    if (column) return column;
  }
  return undefined;
}

/** Returns the one column that has an alias, or that has the name before a bracket, as `2019 [YR2019]` has. */
function columnOfAlias({ columns }: Table, alias: string): Column | undefined {
  const [found, other] = columns.filter(({ name, aliases = [] }) =>
    [name.replace(/\s*[[(].*[)\]]$/, ""), ...aliases].some(
      (each) => each.toLowerCase() === alias.toLowerCase(),
    ),
  );
  return other ? undefined : found;
}

/** Returns the column that a user means by a name. */
export function findColumn(table: Table, name: string): Column | undefined {
  return columnNamed(table, name) ?? columnOfAlias(table, name);
}

export function requireColumn(table: Table, name: string): Column {
  const column = findColumn(table, name);
  if (column) return column;
  const [guess] = nearest(
    name,
    table.columns.map((each) => each.name),
    1,
  );
  const advice = guess ? ` Did you mean ${quote(guess)}?` : "";
  throw new Error(`there is no column called ${quote(name)}.${advice} ${listColumns(table)}`);
}

const MAX_LISTED = 60;

export function listColumns({ columns }: Table): string {
  if (columns.length === 0) return "It has no columns.";
  const names = columns.slice(0, MAX_LISTED).map(({ name }) => quote(name));
  return `The columns are ${names.join(", ")}${columns.length > MAX_LISTED ? ", …" : "."}`;
}
