import type { Place } from "../../atlas/feature-set.ts";
import { columnNamed, valueAt } from "../../io/table.ts";
import type { Features } from "../../layers/layer.ts";
import { formatValue } from "../../scales/format.ts";
import type { Data } from "../mark.ts";
import { type Channel, columnOf, datumOf, type Encoding } from "./encoding.ts";

type TextOption = Channel | { value: string };

/** What a text channel says for each row. It is worked out only for the rows that are asked about. */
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

interface Described {
  data: Data;
  /** By feature. */
  encoding: Encoding;
  title: TextOption;
  placeOf(feature: number): Place;
  /** −1 for a feature with no row. Without it, features are rows. */
  rowOf?(feature: number): number;
}

/** Features that tell their name and whatever their looks stand for, unless a title says otherwise. */
export function describeRows({
  data,
  encoding,
  title,
  placeOf,
  rowOf = (row) => row,
}: Described): Features {
  const titleOf = title === undefined ? undefined : textsOf("title", title, data);
  const shown = [
    ...new Map(Object.values(encoding).map((column) => [column.name, column])).values(),
  ];
  const colored = encoding.fill ?? encoding.stroke;
  return {
    describe(feature) {
      const { name, code } = placeOf(feature);
      const lines = shown
        .filter((column) => column.name && valueAt(column, feature) !== name)
        .map((column) => `${column.name}: ${formatValue(valueAt(column, feature))}`);
      const own = rowOf(feature) >= 0 && titleOf?.(rowOf(feature));
      return {
        name,
        code,
        value: (colored && valueAt(colored, feature)) ?? undefined,
        title: own || (lines.length > 0 ? [name, ...lines].join("\n") : undefined),
      };
    },
    datumOf: (feature) => (rowOf(feature) < 0 ? undefined : datumOf(data, rowOf(feature))),
  };
}
