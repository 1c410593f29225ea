import * as v from "valibot";
import { sourceSchema } from "../../io/source.ts";
import { parseColor } from "../../scales/color.ts";
import { keys, oneOf, text } from "../../validate/schema.ts";
import type { OptionsOf } from "../channels/options.ts";
import {
  colorSchema,
  dashSchema,
  fillEntries,
  rescaleSchema,
  rowEntries,
  strokeEntries,
} from "../channels/options.ts";

export const REDUCERS = ["count", "sum", "mean", "median", "min", "max"] as const;

export const highlightSchema = v.optional(
  v.union([text(), v.array(text())], "expected a place or a list of them."),
);

export const groupsSchema = v.optional(
  v.array(
    keys({
      /** The legend lists the groups that have a name. */
      name: v.optional(text()),
      color: v.optional(colorSchema),
      /** These are countries, regions or provinces. */
      places: v.array(text(), "expected a list of places."),
    }),
    "expected a list of groups.",
  ),
);

export type Group = NonNullable<v.InferOutput<typeof groupsSchema>>[number];

/** The countries and the provinces take these options. */
export const areaEntries = {
  /** This table has a column of places. Without it, channels name the map's own columns. */
  data: v.optional(sourceSchema),
  /** The reducer combines a place's rows into one value. */
  reduce: v.optional(oneOf("reducer", REDUCERS)),
  /** These places are highlighted by their fill, or by an outline if the fill shows data. */
  highlight: highlightSchema,
  ...fillEntries,
  ...strokeEntries,
  strokeDasharray: dashSchema,
  ...rowEntries,
  rescale: rescaleSchema,
};

export type AreaOptions = OptionsOf<typeof areaEntries>;

/** Returns whether any option needs data rows. A plain globe downloads no code for channels. */
export function needsRows(options: AreaOptions, hasOwnColumns: boolean): boolean {
  return Object.entries(options).some(([key, given]) => {
    if (["mark", "highlight", "groups", "strokeDasharray", "labels"].includes(key)) return false;
    const isColor =
      (key === "fill" || key === "stroke") &&
      typeof given === "string" &&
      !hasOwnColumns &&
      parseColor(given) !== undefined;
    return given !== undefined && typeof given !== "number" && !isColor;
  });
}
