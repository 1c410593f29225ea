import * as v from "valibot";
import { pathShapes } from "../../geo/topology/shapes.ts";
import type { Color } from "../../scales/color.ts";
import { fade, NO_COLOR, opacityOf } from "../../scales/color.ts";
import { atPath, keys } from "../../validate/schema.ts";
import { constantStrokeEntries, dashSchema } from "../channels/options.ts";
import { paintOf } from "../channels/paint.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { locatePlace, placeSchema } from "./place.ts";
export const schema = keys({
  mark: v.literal("route"),
  /** The route passes through these places in order. */
  through: v.pipe(
    v.array(placeSchema, "expected a list of places."),
    v.minLength(2, "expected at least two places."),
  ),
  ...constantStrokeEntries,
  strokeDasharray: dashSchema,
});

const CASING_PX = 1;

/** Joins places by great circles. A pale casing keeps the line apart from borders and rivers. */
export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const { theme } = context;
  const stops = await Promise.all(
    options.through.map((place, i) => atPath(`through[${i}]`, () => locatePlace(place, context))),
  );
  const pyramid = await context.pyramidOf(
    pathShapes([[[stops.flatMap(({ at }) => at)]]], false),
    "d3",
  );
  const paint = paintOf({ options }, { stroke: theme.accent, strokeWidthPx: 2.2 });
  const casing = {
    fill: NO_COLOR,
    stroke: fade(theme.background, opacityOf(paint.stroke as Color)),
    strokeWidthPx: paint.strokeWidthPx + 2 * CASING_PX,
  };
  const name = stops.flatMap((stop) => stop.name ?? []).join(" – ") || "Route";
  return {
    layers: () => [
      { kind: "shape", pyramid, ...casing },
      { kind: "shape", pyramid, ...paint, features: { describe: () => ({ name }) } },
    ],
  };
}
