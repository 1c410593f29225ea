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
  if (type === "quantile")
    return quantileBreaks(
      (given?.toSorted((a, b) => a - b) ?? sortedSample(columns)) as number[],
      n,
    );
  // As in Plot, the classes end on round numbers unless a range says how many there must be.
  const [low, high] = given ? [Math.min(...given), Math.max(...given)] : extent;
  return range
    ? fractionsOf(n).map((fraction) => low + fraction * (high - low))
    : ticks(low, high, n).filter((tick) => tick > low && tick < high);
}

const fractionsOf = (n: number): number[] => Array.from({ length: n - 1 }, (_, i) => (i + 1) / n);

/**
 * Where the least value fills a class or more, as zero often does, the plain quantiles would leave the first
 * class empty. That value then has the first class to itself, and the others share the rest.
 */
function quantileBreaks(sorted: number[], n: number): number[] {
  const breaks = fractionsOf(n).flatMap((fraction) => quantileSorted(sorted, fraction) ?? []);
  if (breaks.length === 0 || breaks[0] > sorted[0]) return breaks;
  const rest = sorted.slice(bisectRight(sorted, sorted[0]));
  return rest.length > 0 ? [rest[0], ...quantileBreaks(rest, n - 1)] : [];
}
