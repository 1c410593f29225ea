import * as v from "valibot";
import { sourceSchema } from "../../io/source.ts";
import { keys, oneOf, text } from "../../validate/schema.ts";
import { dashSchema, fillEntries, rowEntries, strokeEntries } from "../channels/options.ts";

export const REDUCERS = ["count", "sum", "mean", "median", "min", "max"] as const;

export const countriesSchema = keys({
  mark: v.literal("countries"),
  /** A table with a column of countries. Without one, channels name the map's own columns. */
  data: v.optional(sourceSchema),
  /** Makes one value of a country's rows. */
  reduce: v.optional(oneOf("reducer", REDUCERS)),
  /** Countries to pick out: by their fill, or by an outline if the fill stands for data. */
  highlight: v.optional(
    v.union([text(), v.array(text())], "expected a country or a list of them."),
  ),
  ...fillEntries,
  ...strokeEntries,
  strokeDasharray: dashSchema,
  ...rowEntries,
});

export type CountriesOptions = v.InferOutput<typeof countriesSchema>;
