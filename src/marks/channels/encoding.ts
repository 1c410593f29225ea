import { columnOfValues, takeRows } from "../../io/columns.ts";
import type { Table } from "../../io/table.ts";
import { type Column, requireColumn, rowAt, valueAt } from "../../io/table.ts";
import { parseColor } from "../../scales/color.ts";
import type { ScaleName } from "../../scales/options.ts";
import type { ScaleUse } from "../../scales/scales.ts";
import { SYMBOL_NAMES, type SymbolName } from "../../scales/symbol-shapes.ts";
import { SchemaError } from "../../validate/schema.ts";
import { quote } from "../../validate/suggest.ts";
import type { Data } from "../mark.ts";
import type { SqlChannel, Values } from "./options.ts";

/** These channels set a feature's style. Each is listed with its scale, if it has one. */
const SCALE_OF = {
  fill: "color",
  stroke: "color",
  r: "r",
  length: "length",
  symbol: "symbol",
  opacity: "opacity",
  fillOpacity: "opacity",
  strokeOpacity: "opacity",
  strokeWidth: undefined,
  rotate: undefined,
  fontSize: undefined,
} satisfies Record<string, ScaleName | undefined>;

type ChannelName = keyof typeof SCALE_OF;

export type Channel = string | number | Values | SqlChannel | undefined;

/** An encoding holds a column for each of a mark's channels that is not a constant. */
export type Encoding = Partial<Record<ChannelName, Column>>;

export function encode(options: Partial<Record<ChannelName, Channel>>, data: Data): Encoding {
  const encoding: Encoding = {};
  for (const name of Object.keys(SCALE_OF) as ChannelName[]) {
    const given = options[name];
    if (given === undefined || isConstant(name, given, data)) continue;
    encoding[name] = SCALE_OF[name]
      ? columnOf(name, given, data)
      : numberColumnOf(name, given, data);
  }
  return encoding;
}

/** A column named `gold` or `star` takes precedence over the colour or the symbol of that name. */
function isConstant(name: ChannelName, given: Channel, { table }: Data): boolean {
  if (typeof given !== "string") return typeof given === "number";
  if (table.columns.some((column) => column.name === given)) return false;
  if (name === "symbol") return SYMBOL_NAMES.includes(given as SymbolName);
  return SCALE_OF[name] === "color" && parseColor(given) !== undefined;
}

/** These hints are added to the error for a word that is not a column. */
const UNKNOWN_COLUMN_HINTS: Record<string, string> = {
  fill: " Nor is it a colour.",
  stroke: " Nor is it a colour.",
  title: " For the same text everywhere, write { value: … }.",
  text: " For the same text everywhere, write { value: … }.",
};

/** Returns the column that an option names or gives. Errors refer to the option by `key`. */
export function columnOf(key: string, given: NonNullable<Channel>, data: Data): Column {
  const { table } = data;
  if (typeof given === "number")
    return { name: "", type: "number", values: new Float64Array(table.rowCount).fill(given) };
  if (typeof given === "function")
    return columnOfValues(
      "",
      Array.from({ length: table.rowCount }, (_, row) => given(datumOf(data, row), row)),
    );
  if (typeof given !== "string") {
    // A scene evaluates its SQL before its marks see it, so this SQL is from a custom layer.
    if (given.constructor === Object) throw new SchemaError(key, "there can be no SQL here.");
    const values = given as ArrayLike<unknown>;
    if (values.length === table.rowCount) return columnOfValues("", values);
    throw new SchemaError(
      key,
      `it has ${values.length} values, but ${data.name} has ${table.rowCount} rows.`,
    );
  }
  try {
    return requireColumn(table, given);
  } catch (error) {
    throw new SchemaError(
      key,
      `in ${data.name} ${(error as Error).message}${UNKNOWN_COLUMN_HINTS[key] ?? ""}`,
    );
  }
}

export function numberColumnOf(
  key: string,
  given: NonNullable<Channel>,
  data: Data,
): Column & { values: Float64Array } {
  const column = columnOf(key, given, data);
  if (column.type !== "text") return column;
  throw new SchemaError(
    key,
    `${data.name}: ${column.doubt ?? `column ${quote(column.name)} holds text, and not numbers.`}`,
  );
}

/** Returns a program's own object, or else a row. A map's row also has itself as `properties`. */
export function datumOf({ records, table, shapes }: Data, row: number): Record<string, unknown> {
  if (records) return records[row] as Record<string, unknown>;
  const datum = rowAt(table, row);
  return shapes && !("properties" in datum)
    ? Object.defineProperty(datum, "properties", { value: datum })
    : datum;
}

export function mapEncoding(encoding: Encoding, change: (column: Column) => Column): Encoding {
  return Object.fromEntries(
    Object.entries(encoding).map(([name, column]) => [name, change(column)]),
  );
}

export function takeEncoding(encoding: Encoding, rows: ArrayLike<number>): Encoding {
  return mapEncoding(encoding, (column) => takeRows(column, rows));
}

export function usesOf(
  encoding: Encoding,
  hints: Pick<ScaleUse, "shape" | "isStroked" | "subtitle"> = {},
): ScaleUse[] {
  return Object.entries(encoding).flatMap(([name, column]) => {
    const scale = SCALE_OF[name as ChannelName];
    return scale ? [{ scale, column, ...hints }] : [];
  });
}

/** Returns the numbers of a channel that has no scale: its column, its constant or a default. */
export function numbersOr(
  column: Column | undefined,
  given: Channel,
  fallback: number,
): Float64Array | number {
  if (column && column.type !== "text") return column.values;
  return typeof given === "number" ? given : fallback;
}

/** Warns of each drawn column that has no value in any of some rows, and names the nearest that has. */
export function emptyColumnNotes(
  { columns }: Table,
  shown: Column[],
  rows: ArrayLike<number>,
): string[] {
  const hasValues = (column: Column): boolean =>
    Array.prototype.some.call(rows, (row) => valueAt(column, row) !== null);
  return shown
    .filter((column) => rows.length > 0 && columns.includes(column) && !hasValues(column))
    .map((empty) => {
      const distanceOf = (column: Column): number =>
        Math.abs(columns.indexOf(column) - columns.indexOf(empty) + 0.1);
      const [nearest] = columns
        .filter((column) => column.type === "number" && hasValues(column))
        .sort((a, b) => distanceOf(a) - distanceOf(b));
      return `Column ${quote(empty.name)} is empty.${nearest ? ` The nearest with values is ${quote(nearest.name)}.` : ""}`;
    });
}
