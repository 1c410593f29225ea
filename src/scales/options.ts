import * as v from "valibot";
import { boolean, date, finiteNumber, keys, numberIn, oneOf, text } from "../validate/schema.ts";

const CONTINUOUS_TYPES = ["linear", "sqrt", "pow", "log", "symlog", "time", "diverging"] as const;

export const SCALE_TYPES = [
  ...CONTINUOUS_TYPES,
  "quantile",
  "quantize",
  "threshold",
  "ordinal",
  "categorical",
  "identity",
] as const;

export type ScaleType = (typeof SCALE_TYPES)[number];

const values = v.pipe(
  v.array(
    v.union([v.number(), v.string(), v.boolean(), date()], "expected a number, text or a date."),
    "expected a list.",
  ),
  v.minLength(1, "expected at least one value."),
);

const scaleSchema = keys({
  type: v.optional(oneOf("type of scale", SCALE_TYPES)),
  domain: v.optional(values),
  range: v.optional(values),
  /** A d3 colour scheme, in any case. */
  scheme: v.optional(text()),
  reverse: v.optional(boolean()),
  clamp: v.optional(boolean()),
  nice: v.optional(boolean()),
  /** Whether the domain must reach 0. */
  zero: v.optional(boolean()),
  /** The middle of a diverging scale. */
  pivot: v.optional(finiteNumber()),
  exponent: v.optional(numberIn(0.01, 100)),
  /** Of a symlog scale: how far from 0 it is about linear. */
  constant: v.optional(numberIn(1e-12, 1e12)),
  /** The number of classes. */
  n: v.optional(v.pipe(numberIn(2, 20), v.integer("expected a whole number."))),
  /** The colour of a missing value. */
  unknown: v.optional(text()),
  legend: v.optional(boolean()),
  label: v.optional(text()),
  /** A d3-format specifier, such as `.0%`. */
  tickFormat: v.optional(text()),
});

export type ScaleOptions = v.InferOutput<typeof scaleSchema>;

/** The keys of a scene that set up its scales. */
export const scaleEntries = {
  color: v.optional(scaleSchema),
  r: v.optional(scaleSchema),
  length: v.optional(scaleSchema),
  opacity: v.optional(scaleSchema),
  symbol: v.optional(scaleSchema),
};

export type ScaleName = keyof typeof scaleEntries;
