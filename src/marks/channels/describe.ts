import type { Place } from "../../atlas/feature-set.ts";
import type { Column } from "../../io/table.ts";
import { columnNamed, valueAt } from "../../io/table.ts";
import type { Features } from "../../layers/layer.ts";
import { formatValue } from "../../scales/format.ts";
import type { Data } from "../mark.ts";
import { type Channel, columnOf, datumOf, type Encoding } from "./encoding.ts";

type TextOption = Channel | { value: string };

/** Returns a function that computes a text channel lazily, for one row at a time. */
export function textsOf(
  key: string,
  given: NonNullable<TextOption>,
  data: Data,
): (row: number) => string {
  if (typeof given === "object" && "value" in given) return () => String(given.value);
  if (typeof given === "function") return (row) => textOf(given(datumOf(data, row), row));
  if (typeof given === "string" && /\{.+\}/s.test(given) && !columnNamed(data.table, given)) {
    const parts = given
      .split(/\{([^{}]+)\}/)
      .map((part, i) => (i % 2 ? textsOf(key, part, data) : () => part));
    return (row) => parts.map((part) => part(row)).join("");
  }
  const column = columnOf(key, given, data);
  return (row) => textOf(valueAt(column, row));
}

function textOf(value: unknown): string {
  return typeof value === "number" || value instanceof Date
    ? formatValue(value)
    : String(value ?? "");
}

interface DescribeOptions {
  data: Data;
  /** These columns are indexed by feature. */
  encoding: Encoding;
  /** The tooltip shows these columns too, which date each feature's value. */
  dates?: Column[];
  title: TextOption;
  placeOf(feature: number): Place;
  /** Returns a feature's row, or −1 if it has none. By default feature `i` has row `i`. */
  rowOf?(feature: number): number;
}

/** Describes each feature by its name and its channel values, unless a title replaces them. */
export function describeRows({
  data,
  encoding,
  dates = [],
  title,
  placeOf,
  rowOf = (row) => row,
}: DescribeOptions): Features {
  const titleOf = title === undefined ? undefined : textsOf("title", title, data);
  const shown = [
    ...new Map(
      [...Object.values(encoding), ...dates].map((column) => [column.name, column]),
    ).values(),
  ];
  const colorColumn = encoding.fill ?? encoding.stroke;
  return {
    describe(feature) {
      const { name, code, label } = placeOf(feature);
      const lines = shown
        .filter((column) => column.name && valueAt(column, feature) !== name)
        .filter((column) => !dates.includes(column) || valueAt(column, feature) !== null)
        .map((column) => `${column.name}: ${formatValue(valueAt(column, feature))}`);
      const customTitle = rowOf(feature) >= 0 && titleOf?.(rowOf(feature));
      return {
        name,
        code,
        value: (colorColumn && valueAt(colorColumn, feature)) ?? undefined,
        title: customTitle || (lines.length > 0 ? [label ?? name, ...lines].join("\n") : label),
      };
    },
    datumOf: (feature) => (rowOf(feature) < 0 ? undefined : datumOf(data, rowOf(feature))),
  };
}
