import { ascending } from "d3-array";
import { type Column, entryOf, type Value } from "../io/table.ts";
import { parseDate } from "../io/tables/dates.ts";
import { SchemaError } from "../validate/schema.ts";
import { quote } from "../validate/suggest.ts";

// These functions find the domain of the columns that share one scale.

/** Nobody can tell more classes apart. Such a column probably holds ids or misread numbers. */
const MAX_CLASSES = 10_000;

export function distinctValues(columns: Column[]): Value[] {
  const found = new Map<unknown, Value>();
  for (const column of columns) {
    const keys = new Set<number>(column.type === "text" ? column.codes : column.values);
    if (keys.size > MAX_CLASSES)
      throw new SchemaError(
        "",
        `column ${quote(column.name)} has too many different values to give each a class.`,
      );
    for (const key of keys) {
      const value = valueOfKey(column, key);
      if (value !== null) found.set(value.valueOf(), value);
    }
  }
  return [...found.values()].sort((a, b) => ascending(a as number, b as number));
}

/** Returns the value that a text column's code, or another column's number, stands for. */
export function valueOfKey(column: Column, key: number): Value {
  if (column.type === "text") return key < 0 ? null : entryOf(column, key);
  if (Number.isNaN(key)) return null;
  return column.type === "number" ? key : column.type === "date" ? new Date(key) : key === 1;
}

export function numbersOf(column: Column): Float64Array {
  if (column.type !== "text") return column.values;
  if (column.codes.every((code) => code < 0))
    return new Float64Array(column.codes.length).fill(NaN);
  const example = quote(entryOf(column, column.codes.find((code) => code >= 0) as number));
  throw new SchemaError(
    "",
    column.doubt ?? `column ${quote(column.name)} holds text, such as ${example}, and not numbers.`,
  );
}

/** Returns the minimum and maximum of the numbers that pass a test, or undefined if none does. */
export function extentOf(
  columns: Column[],
  isIncluded: (value: number) => boolean,
): number[] | undefined {
  let [min, max] = [Infinity, -Infinity];
  for (const values of columns.map(numbersOf)) {
    for (let row = 0; row < values.length; row++) {
      if (!isIncluded(values[row])) continue;
      if (values[row] < min) min = values[row];
      if (values[row] > max) max = values[row];
    }
  }
  return min <= max ? [min, max] : undefined;
}

/** A sample of this size gives quantiles that are as good as those of millions of values. */
const MAX_SAMPLES = 100_000;

/** Returns the numbers in ascending order, or an evenly spaced sample of them. */
export function sortedSample(columns: Column[]): Float64Array {
  const sample: number[] = [];
  for (const values of columns.map(numbersOf)) {
    const stride = Math.ceil(values.length / MAX_SAMPLES);
    for (let row = 0; row < values.length; row += stride)
      if (!Number.isNaN(values[row])) sample.push(values[row]);
  }
  return new Float64Array(sample).sort();
}

/** Converts a domain that a scene gives to numbers. A date may be written as text. */
export function numericDomain(domain: Value[]): number[] {
  return domain.map((value, i) => {
    const number = typeof value === "string" ? parseDate(value, "day") : Number(value);
    if (Number.isFinite(number)) return number;
    throw new SchemaError(`domain[${i}]`, `expected a number or a date, not ${quote(value)}.`);
  });
}
