import { quantileSorted } from "d3-array";
import { interpolateNumber, piecewise } from "d3-interpolate";
import type { Column } from "../io/table.ts";
import { SchemaError } from "../validate/schema.ts";
import { quote } from "../validate/suggest.ts";
import type { Continuous } from "./continuous.ts";
import { numbersOf, sortedSample } from "./domain.ts";
import type { SizeLegend } from "./legend.ts";
import type { ScaleOptions } from "./options.ts";
import {
  applyMapping,
  classTexts,
  createMapping,
  labelOf,
  type Scale,
  type ScaleMapping,
  tickTexts,
} from "./scale.ts";
import { evenly } from "./schemes.ts";

/**
 * These are Plot's defaults. The value at `quantile` gets the size `typicalPx`, unless the largest
 * size would then exceed `maxPx`.
 */
const SIZES = {
  r: { type: "sqrt", quantile: 0.25, typicalPx: 3, maxPx: 30 },
  length: { type: "linear", quantile: 0.5, typicalPx: 12, maxPx: 60 },
} as const;

/** Creates a scale of radius, length or opacity. The legend of a size shows `shape`. */
export function numberScale(
  name: "r" | "length" | "opacity",
  given: ScaleOptions,
  columns: Column[],
  shape: number,
): Scale<Float32Array> {
  const defaults = name === "opacity" ? undefined : SIZES[name];
  const isTime = columns[0].type === "date";
  const isOrdinal = columns[0].type === "text" && given.domain !== undefined;
  const type =
    given.type ?? (isTime ? "time" : isOrdinal ? "ordinal" : (defaults?.type ?? "linear"));
  if (type === "identity") return { apply: (column) => new Float32Array(numbersOf(column)) };

  const startsAtZero = ["sqrt", "linear", "pow", "symlog"].includes(type);
  const domain =
    given.domain ?? (startsAtZero && given.zero !== false ? domainFromZero(columns) : undefined);
  const options = { ...given, type, domain };
  const mapping = createMapping(options, columns);
  const maxSize = defaults ? defaultMaxSizePx(defaults, mapping, columns, startsAtZero) : 1;
  const range = given.range?.map(sizeOf) ?? [startsAtZero ? 0 : maxSize / 5, maxSize];

  const interpolate: (at: number) => number = piecewise(
    interpolateNumber,
    range.length > 1 ? range : [...range, ...range],
  );
  const classSizes =
    mapping.kind === "classes" &&
    (range.length === mapping.count ? range : evenly(mapping.count, interpolate));
  if (classSizes && options.reverse) classSizes.reverse();
  const sizeAt = (at: number): number =>
    Number.isNaN(at) ? NaN : classSizes ? classSizes[at] : interpolate(at);
  return {
    apply(column) {
      const sizes = applyMapping(mapping, column, Float32Array, sizeAt);
      // A radius shows an amount, so a value of zero or less gets no size, whatever the range is.
      if (name === "r" && startsAtZero && Math.min(...(mapping as Continuous).domain) >= 0)
        numbersOf(column).forEach((value, row) => {
          if (value <= 0) sizes[row] = 0;
        });
      return sizes;
    },
    legend: defaults && {
      kind: "sizes",
      label: labelOf(options, columns),
      shape,
      items: legendItems(mapping, sizeAt, options, columns),
    },
  };
}

function domainFromZero(columns: Column[]): number[] {
  let max = 0;
  for (const values of columns.map(numbersOf))
    for (const value of values) if (value > max) max = value;
  return [0, max || 1];
}

function sizeOf(value: unknown, i: number): number {
  if (typeof value === "number" && value >= 0 && value <= 1000) return value;
  throw new SchemaError(`range[${i}]`, `expected a number from 0 to 1000, not ${quote(value)}.`);
}

function defaultMaxSizePx(
  defaults: (typeof SIZES)["r" | "length"],
  mapping: ScaleMapping,
  columns: Column[],
  startsAtZero: boolean,
): number {
  if (mapping.kind === "classes" || !startsAtZero) return defaults.maxPx / 2;
  const positive = sortedSample(columns).filter((value) => value > 0);
  const at = mapping.place(quantileSorted(positive as unknown as number[], defaults.quantile) ?? 1);
  return Math.min(defaults.maxPx, defaults.typicalPx / Math.max(0, at));
}

function legendItems(
  mapping: ScaleMapping,
  sizeAt: (at: number) => number,
  options: ScaleOptions,
  columns: Column[],
): SizeLegend["items"] {
  if (mapping.kind === "classes")
    return classTexts(mapping, options, columns).map((text, i) => ({ text, sizePx: sizeAt(i) }));
  const ticks = mapping.ticks.filter((tick) => tick !== 0 && sizeAt(mapping.place(tick)) > 0);
  const texts = mapping.formatTime
    ? ticks.map(mapping.formatTime)
    : tickTexts(ticks, options, columns);
  return ticks.map((tick, i) => ({ text: texts[i], sizePx: sizeAt(mapping.place(tick)) }));
}
