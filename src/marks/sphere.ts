import * as v from "valibot";
import { keys } from "../input/schema.ts";
import { type Color, fade, mix } from "../scales/color.ts";
import type { DiscLayer, Layer } from "./layer.ts";
import { type MarkContext, paint, styleEntries } from "./mark.ts";

export const sphereSchema = keys({ mark: v.literal("sphere"), ...styleEntries });

/** Short of 1.11, where it would leave the frame at zoom 1. */
const ATMOSPHERE_RADIUS = 1.08;
const SHADE_RADIUS = 0.8;

/** The ocean, lit from the upper left. A colour of one's own gives a flat disc with no air. */
export function sphere(
  options: v.InferOutput<typeof sphereSchema>,
  { theme }: MarkContext,
): Layer[] {
  const isLit = options.fill === undefined;
  const ocean: DiscLayer = {
    kind: "disc",
    name: "ocean",
    stops: [0, 0.35, 1].map((radius) => ({
      radius,
      // Level at first, or the light would come to a point.
      color: paint(options, "fill", mix(...theme.ocean, radius ** 1.6)),
    })),
    focus: [-0.35, -0.4],
  };
  const atmosphere: DiscLayer = {
    kind: "disc",
    name: "atmosphere",
    stops: fadingStops(paint(options, "fill", theme.atmosphere), ATMOSPHERE_RADIUS),
  };
  const limb: DiscLayer = {
    kind: "disc",
    name: "limb",
    stops: fadingStops(isLit ? paint(options, "fill", theme.shade) : 0, SHADE_RADIUS),
    outline: { color: paint(options, "stroke", theme.outline), widthPx: options.strokeWidth ?? 1 },
    overlay: true,
  };
  return isLit ? [atmosphere, ocean, limb] : [ocean, limb];
}

/** From a colour at the limb to nothing at `radius`, fast at first, so that no edge shows there. */
function fadingStops(color: Color, radius: number): DiscLayer["stops"] {
  return [0, 0.2, 0.5, 1]
    .map((t) => ({ radius: 1 + t * (radius - 1), color: fade(color, (1 - t) ** 2.5) }))
    .sort((a, b) => a.radius - b.radius);
}
