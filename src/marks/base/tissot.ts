import { geoCircle } from "d3-geo";
import * as v from "valibot";
import { GeometrySink } from "../../io/maps/geometry-sink.ts";
import { fade } from "../../scales/color.ts";
import { keys, numberIn } from "../../validate/schema.ts";
import { colorSchema, constantStrokeEntries } from "../channels/options.ts";
import { paintOf } from "../channels/paint.ts";
import type { MarkContext, Plan } from "../mark.ts";

export const schema = keys({
  mark: v.literal("tissot"),
  /** The circles are this many degrees apart. */
  step: v.optional(numberIn(5, 90)),
  /** The radius is in degrees on the ground. */
  r: v.optional(numberIn(0.1, 45)),
  fill: v.optional(colorSchema),
  fillOpacity: v.optional(numberIn(0, 1)),
  ...constantStrokeEntries,
});

/** Draws Tissot's indicatrices: equal circles on the ground that show a projection's distortion. */
export async function plan(
  options: v.InferOutput<typeof schema>,
  { theme, pyramidOf }: MarkContext,
): Promise<Plan> {
  const { step = 30, r = step / 6 } = options;
  const circle = geoCircle().radius(r).precision(5);
  const sink = new GeometrySink();
  const rows = Math.floor((90 - 2 * r) / step);
  for (let row = -rows; row <= rows; row++)
    for (let column = Math.ceil(-180 / step); column * step < 180; column++)
      sink.add(circle.center([column * step, row * step])());
  const pyramid = await pyramidOf(sink.finish(), "d3");
  const paint = paintOf(
    { options },
    { fill: fade(theme.accent, 0.35), stroke: theme.accent, strokeWidthPx: 0.75 },
  );
  return { layers: () => [{ kind: "shape", pyramid, ...paint }] };
}
