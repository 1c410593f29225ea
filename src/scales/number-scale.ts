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

/** Plot's defaults: the value at `quantile` gets `usualPx`, unless the largest would pass `mostPx`. */
const SIZES = {
  r: { type: "sqrt", quantile: 0.25, usualPx: 3, mostPx: 30 },
  length: { type: "linear", quantile: 0.5, usualPx: 12, mostPx: 60 },
} as const;

/** A scale of radius, length or opacity. The legend of a size shows `shape`. */
export function numberScale(
  name: "r" | "length" | "opacity",
  given: ScaleOptions,
  columns: Column[],
  shape: number,
): Scale<Float32Array> {
  const usual = name === "opacity" ? undefined : SIZES[name];
  const isTime = columns[0].type === "date";
  const isNamed = columns[0].type === "text" && given.domain !== undefined;
  const type = given.type ?? (isTime ? "time" : isNamed ? "ordinal" : (usual?.type ?? "linear"));
  if (type === "identity") return { apply: (column) => new Float32Array(numbersOf(column)) };

  const startsAtZero = ["sqrt", "linear", "pow", "symlog"].includes(type);
  const domain =
    given.domain ?? (startsAtZero && given.zero !== false ? fromZero(columns) : undefined);
  const options = { ...given, type, domain };
  const reading = createMapping(options, columns);
  const most = usual ? largestSize(usual, reading, columns, startsAtZero) : 1;
  const range = given.range?.map(sizeOf) ?? [startsAtZero ? 0 : most / 5, most];

  const between: (at: number) => number = piecewise(
    interpolateNumber,
    range.length > 1 ? range : [...range, ...range],
  );
  const classSizes =
    reading.kind === "classes" &&
    (range.length === reading.count ? range : evenly(reading.count, between));
  if (classSizes && options.reverse) classSizes.reverse();
  const sizeAt = (at: number): number =>
    Number.isNaN(at) ? NaN : classSizes ? classSizes[at] : between(at);
  return {
    apply(column) {
      const sizes = applyMapping(reading, column, Float32Array, sizeAt);
      // A size stands for an amount, and none can stand for nothing or less, whatever the range.
      if (name === "r" && startsAtZero && Math.min(...(reading as Continuous).domain) >= 0)
        numbersOf(column).forEach((value, row) => {
          if (value <= 0) sizes[row] = 0;
        });
      return sizes;
    },
    legend: usual && {
      kind: "sizes",
      label: labelOf(options, columns),
      shape,
      items: legendItems(reading, sizeAt, options, columns),
    },
  };
}

function fromZero(columns: Column[]): number[] {
  let greatest = 0;
  for (const values of columns.map(numbersOf))
    for (const value of values) if (value > greatest) greatest = value;
  return [0, greatest || 1];
}

function sizeOf(value: unknown, i: number): number {
  if (typeof value === "number" && value >= 0 && value <= 1000) return value;
  throw new SchemaError(`range[${i}]`, `expected a number from 0 to 1000, not ${quote(value)}.`);
}

function largestSize(
  usual: (typeof SIZES)["r" | "length"],
  reading: ScaleMapping,
  columns: Column[],
  startsAtZero: boolean,
): number {
  if (reading.kind === "classes" || !startsAtZero) return usual.mostPx / 2;
  const positive = sortedSample(columns).filter((value) => value > 0);
  const at = reading.place(quantileSorted(positive as unknown as number[], usual.quantile) ?? 1);
  return Math.min(usual.mostPx, usual.usualPx / Math.max(0, at));
}

function legendItems(
  reading: ScaleMapping,
  sizeAt: (at: number) => number,
  options: ScaleOptions,
  columns: Column[],
): SizeLegend["items"] {
  if (reading.kind === "classes")
    return classTexts(reading, options, columns).map((text, i) => ({ text, sizePx: sizeAt(i) }));
  const ticks = reading.ticks.filter((tick) => tick !== 0 && sizeAt(reading.place(tick)) > 0);
  const texts = reading.formatTime
    ? ticks.map(reading.formatTime)
    : tickTexts(ticks, options, columns);
  return ticks.map((tick, i) => ({ text: texts[i], sizePx: sizeAt(reading.place(tick)) }));
}
