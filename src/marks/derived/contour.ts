import { min, quantile } from "d3-array";
import * as v from "valibot";
import { keys } from "../../validate/schema.ts";
import { columnChannel } from "../channels/options.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { levelsOf, planContours, thresholdsSchema } from "./levels.ts";
import { fieldOf, wrapped } from "./regular-grid.ts";
import { keptPoints, summaryEntries } from "./summary.ts";

export const schema = keys({
  mark: v.literal("contour"),
  /** The default is the data's only numeric column that is not a coordinate. */
  value: columnChannel,
  thresholds: thresholdsSchema,
  ...summaryEntries,
});

/** Draws contours of a regular grid. Their data column is named after the `value` column. */
export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const kept = await keptPoints(options, context);
  if (kept.rows.length === 0) return { layers: () => [] };
  const { field, label } = fieldOf(kept, options.value);
  // The levels stop at the 99th percentile, or a few outliers would put all the rest in one band.
  const [low = 0, high = 0] = [min(field.values), quantile(field.values, 0.99)];
  const levels = levelsOf(options.thresholds, low, high);
  // The area below the first round level is filled too.
  if (!Array.isArray(options.thresholds) && !(levels[0] <= low)) levels.unshift(low);
  return planContours(wrapped(field), levels, [label], kept.data.name, options, context);
}
