import * as v from "valibot";
import { sourceSchema } from "../../io/source.ts";
import { keys, oneOf, text } from "../../validate/schema.ts";
import { dashSchema, fillEntries, rowEntries, strokeEntries } from "../channels/options.ts";

export const REDUCERS = ["count", "sum", "mean", "median", "min", "max"] as const;

export const countriesSchema = keys({
  mark: v.literal("countries"),
  /** This table has a column of countries. Without it, channels name the map's own columns. */
  data: v.optional(sourceSchema),
  /** The reducer combines a country's rows into one value. */
  reduce: v.optional(oneOf("reducer", REDUCERS)),
  /** These countries are highlighted by their fill, or by an outline if the fill shows data. */
  highlight: v.optional(
    v.union([text(), v.array(text())], "expected a country or a list of them."),
  ),
  ...fillEntries,
  ...strokeEntries,
  strokeDasharray: dashSchema,
  ...rowEntries,
});

export type CountriesOptions = v.InferOutput<typeof countriesSchema>;
