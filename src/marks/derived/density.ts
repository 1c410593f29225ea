import * as v from "valibot";
import { clamp } from "../../geo/sphere/vector.ts";
import { keys, numberIn, SchemaError } from "../../validate/schema.ts";
import { runDataTask } from "../../worker/run-data-task.ts";
import { numberColumnOf } from "../channels/encoding.ts";
import { numberChannel } from "../channels/options.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { levelsOf, planContours, thresholdsSchema } from "./levels.ts";
import { keptPoints, summaryEntries } from "./summary.ts";

export const schema = keys({
  mark: v.literal("density"),
  /**
   * This is the standard deviation of the kernel, in kilometres. The default suits the extent of
   * the points.
   */
  bandwidth: v.optional(numberIn(0.01, 5000)),
  weight: numberChannel(0, 1e15),
  thresholds: thresholdsSchema,
  ...summaryEntries,
});

/** Densities are given per this many square kilometres. */
const UNIT_KM2 = 10_000;

/** Draws contours of the points' kernel density estimate. Their data column is `density`. */
export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const { weight = 1, thresholds = 12 } = options;
  const { data, points, rows, radiusKm } = await keptPoints(options, context);
  if (rows.length === 0) return { layers: () => [] };
  const { bandwidth = clamp(Number((radiusKm() / 15).toPrecision(2)), 0.01, 300) } = options;
  const { values } = numberColumnOf("weight", weight, data);
  const weights = new Float64Array(rows).map((row) => UNIT_KM2 * values[row]);
  const field = await runDataTask("densityGrid", points, weights, bandwidth).catch((error) => {
    throw new SchemaError("bandwidth", error.message);
  });
  const peak = field.values.reduce((a, b) => Math.max(a, b), 0);
  const levels = levelsOf(thresholds, 0, peak).filter((level) => level > 0);
  return planContours(
    field,
    levels,
    ["density", "Density per 10,000 km²"],
    data.name,
    options,
    context,
  );
}
