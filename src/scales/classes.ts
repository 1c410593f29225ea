import { bisectRight, quantileSorted, ticks } from "d3-array";
import type { Column, Value } from "../io/table.ts";
import { parseDate } from "../io/tables/dates.ts";
import { SchemaError } from "../validate/schema.ts";
import { distinctValues, extentOf, numericDomain, sortedSample } from "./domain.ts";
import type { ScaleOptions } from "./options.ts";

/** Sorts values into classes, numbered from 0. */
export interface Classes {
  kind: "classes";
  count: number;
  /** Returns a value's class, or −1 if it is in none. */
  classOf(value: Value): number;
  /** Classes have either one of `values` each, or `thresholds` between them. */
  values?: Value[];
  thresholds?: number[];
}

export function ordinalScale({ domain }: ScaleOptions, columns: Column[]): Classes {
  const asDate = (value: Value): Value =>
    typeof value === "string" && columns[0].type === "date"
      ? new Date(parseDate(value, "day"))
      : value;
  const values = domain?.map(asDate) ?? distinctValues(columns);
  // Values are compared as text, because a scene may write 2001 where the file has "2001".
  const keyOf = (value: Value): string => String(value?.valueOf());
  const classes = new Map(values.map((value, i) => [keyOf(value), i]));
  const classOf = (value: Value): number =>
    value === null ? -1 : (classes.get(keyOf(value)) ?? -1);
  return { kind: "classes", count: values.length, classOf, values };
}

export function thresholdScale(options: ScaleOptions, columns: Column[]): Classes {
  const thresholds = [...new Set(thresholdsOf(options, columns))];
  const classOf = (value: Value): number =>
    value === null ? -1 : bisectRight(thresholds, Number(value));
  return { kind: "classes", count: thresholds.length + 1, classOf, thresholds };
}

function thresholdsOf(
  { type, domain, range, n = range?.length ?? 5 }: ScaleOptions,
  columns: Column[],
): number[] {
  const given = domain && numericDomain(domain);
  const extent = extentOf(columns, () => true) ?? [0, 1];
  if (type === "threshold") {
    if (given?.some((value, i) => value <= given[i - 1]))
      throw new SchemaError("domain", "the thresholds must be in rising order.");
    if (given || (extent[0] < 0 && extent[1] >= 0)) return given ?? [0];
  }
  const fractions = Array.from({ length: n - 1 }, (_, i) => (i + 1) / n);
  if (type === "quantile") {
    const sorted = given?.toSorted((a, b) => a - b) ?? sortedSample(columns);
    return fractions.flatMap((fraction) => quantileSorted(sorted as number[], fraction) ?? []);
  }
  // As in Plot, the classes end on round numbers unless a range says how many there must be.
  const [low, high] = given ? [Math.min(...given), Math.max(...given)] : extent;
  return range
    ? fractions.map((fraction) => low + fraction * (high - low))
    : ticks(low, high, n).filter((tick) => tick > low && tick < high);
}
