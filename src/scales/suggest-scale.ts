import { quantileSorted } from "d3-array";
import { clamp } from "../geo/sphere/vector.ts";
import type { Column } from "../io/table.ts";
import { sortedSample } from "./domain.ts";
import type { ScaleOptions } from "./options.ts";

/** With fewer values than this, a spread says nothing. */
const MIN_VALUES = 10;
/** A scale shows a spread if the median is at least this far along it, and the bulk spans this much of it. */
const MIN_MEDIAN_POSITION = 0.15;
const MIN_BULK_SPAN = 0.25;
/** A diverging scale needs this share of the values on each side of zero. */
const MIN_SIDE_SHARE = 0.15;

/** Returns the type of colour scale that shows the spread of some values, or nothing if a linear one does. */
export function suggestScale(column: Column): ScaleOptions | undefined {
  if (column.type !== "number") return undefined;
  const sorted = sortedSample([column]);
  if (sorted.length < MIN_VALUES) return undefined;
  const at = (fraction: number): number =>
    quantileSorted(sorted as unknown as number[], fraction) as number;
  const showsSpread = (transform: (value: number) => number): boolean => {
    const [min, low, median, high, max] = [0, 0.1, 0.5, 0.9, 1].map((fraction) =>
      transform(at(fraction)),
    );
    return (
      min === max ||
      ((median - min) / (max - min) >= MIN_MEDIAN_POSITION &&
        (high - low) / (max - min) >= MIN_BULK_SPAN)
    );
  };
  if (showsSpread(Number))
    return at(MIN_SIDE_SHARE) < 0 && at(1 - MIN_SIDE_SHARE) > 0 ? { type: "diverging" } : undefined;
  if (at(0) > 0 && showsSpread(Math.log)) return { type: "log" };
  // A log scale has no place for zero.
  const least = sorted.find((value) => value > 0) ?? 1;
  const constant = clamp(10 ** Math.floor(Math.log10(Math.max(least, at(0.1)))), 1e-12, 1e12);
  if (at(0) === 0 && showsSpread((value) => Math.log1p(value / constant)))
    return { type: "symlog", constant };
  return at(0.2) < at(0.8) ? { type: "quantile" } : undefined;
}
