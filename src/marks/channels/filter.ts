import { type Column, entryOf, type Value } from "../../io/table.ts";
import { parseDate } from "../../io/tables/dates.ts";
import { SchemaError } from "../../validate/schema.ts";
import { quote } from "../../validate/suggest.ts";
import type { Data } from "../mark.ts";
import { columnOf } from "./encoding.ts";
import type { Condition, OptionsOf, rowEntries } from "./options.ts";

type Filter = OptionsOf<typeof rowEntries>["filter"];

/**
 * Returns a mask of the rows that the filter and the facet keep, or undefined if there is neither.
 */
export function keptRows(filter: Filter, data: Data): Uint8Array | undefined {
  if (filter === undefined) return data.isKept;
  const isKept = data.isKept?.slice() ?? new Uint8Array(data.table.rowCount).fill(1);
  if (filter.constructor !== Object) {
    if (typeof filter === "string" && /[<>=]/.test(filter))
      throw new SchemaError(
        "filter",
        "write a condition as keys, such as { mag: { gte: 4 } }, or as { sql: … }.",
      );
    applyPredicate(isKept, columnOf("filter", filter as string, data), Boolean);
    return isKept;
  }
  for (const [name, condition] of Object.entries(filter as Record<string, Condition>)) {
    const column = columnOf("filter", name, data);
    applyPredicate(
      isKept,
      column,
      predicateOf(condition, (value) => keyOf(value, column)),
    );
  }
  return isKept;
}

/** A key is the form in which a value is compared: text, or the number that its column stores. */
type Key = string | number | null;

function applyPredicate(isKept: Uint8Array, column: Column, test: (key: Key) => boolean): void {
  if (column.type === "text") {
    const passes = Array.from({ length: column.starts.length }, (_, code) =>
      test(code === 0 ? null : entryOf(column, code - 1)),
    );
    for (let row = 0; row < isKept.length; row++)
      if (!passes[column.codes[row] + 1]) isKept[row] = 0;
    return;
  }
  const { values } = column;
  for (let row = 0; row < isKept.length; row++)
    if (!test(Number.isNaN(values[row]) ? null : values[row])) isKept[row] = 0;
}

function keyOf(value: Value, column: Column): Key {
  if (value === null || column.type === "text") return value === null ? null : String(value);
  const isDateText = typeof value === "string" && column.type === "date";
  const key = isDateText ? parseDate(value, "day") : Number(value);
  if (!Number.isNaN(key)) return key;
  throw new SchemaError(
    `filter.${column.name}`,
    `the column holds ${column.type}s, and ${quote(value)} is not one.`,
  );
}

function predicateOf(condition: Condition, keyOf: (value: Value) => Key): (key: Key) => boolean {
  if (condition?.constructor !== Object) {
    const wanted = new Set([condition as Value | Value[]].flat().map(keyOf));
    return (key) => wanted.has(key);
  }
  const { not, contains = null, ...limits } = condition as Exclude<Condition, Value | Value[]>;
  const isExcluded = predicateOf(not === undefined ? [] : not, keyOf);
  const [gt, gte, lt, lte] = [limits.gt, limits.gte, limits.lt, limits.lte].map((limit) =>
    keyOf(limit ?? null),
  );
  const isLimited = (gt ?? gte ?? lt ?? lte) !== null;
  const part = String(contains ?? "").toLowerCase();
  return (key) =>
    !isExcluded(key) &&
    (part === "" ||
      String(key ?? "")
        .toLowerCase()
        .includes(part)) &&
    (key === null
      ? !isLimited
      : (gt === null || key > gt) &&
        (gte === null || key >= gte) &&
        (lt === null || key < lt) &&
        (lte === null || key <= lte));
}
