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
  /** This is the name of a d3 colour scheme, in upper or lower case. */
  scheme: v.optional(text()),
  reverse: v.optional(boolean()),
  clamp: v.optional(boolean()),
  nice: v.optional(boolean()),
  /** This says whether the domain must include 0. */
  zero: v.optional(boolean()),
  /** The pivot is the middle of a diverging scale. */
  pivot: v.optional(finiteNumber()),
  exponent: v.optional(numberIn(0.01, 100)),
  /** A symlog scale is nearly linear within this distance from 0. */
  constant: v.optional(numberIn(1e-12, 1e12)),
  /** This is the number of classes. */
  n: v.optional(v.pipe(numberIn(2, 20), v.integer("expected a whole number."))),
  /** Missing values get this colour. */
  unknown: v.optional(text()),
  legend: v.optional(boolean()),
  label: v.optional(text()),
  /** The legend gives this unit after its label. */
  unit: v.optional(text()),
  /** This is a d3-format specifier, such as `.0%`. */
  tickFormat: v.optional(text()),
});

export type ScaleOptions = v.InferOutput<typeof scaleSchema>;

/** These keys of a scene configure its scales. */
export const scaleEntries = {
  color: v.optional(scaleSchema),
  r: v.optional(scaleSchema),
  length: v.optional(scaleSchema),
  opacity: v.optional(scaleSchema),
  symbol: v.optional(scaleSchema),
};

export type ScaleName = keyof typeof scaleEntries;
