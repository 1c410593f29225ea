import * as v from "valibot";
import type { DiscLayer, Layer } from "../../layers/layer.ts";
import { type Color, fade, mix, NO_COLOR } from "../../scales/color.ts";
import type { Scales } from "../../scales/scales.ts";
import type { Theme } from "../../scales/themes.ts";
import { keys, numberIn } from "../../validate/schema.ts";
import { colorSchema, constantStrokeEntries } from "../channels/options.ts";
import { colorsOf } from "../channels/paint.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { geographyColors, oceanOf } from "./geography-colors.ts";

export const schema = keys({
  mark: v.literal("sphere"),
  fill: v.optional(colorSchema),
  fillOpacity: v.optional(numberIn(0, 1)),
  ...constantStrokeEntries,
});

type Options = v.InferOutput<typeof schema>;

/** This stays below 1.11, at which the atmosphere would leave the viewport at zoom 1. */
const ATMOSPHERE_RADIUS = 1.08;
const SHADE_RADIUS = 0.8;

/** Draws the ocean, lit from the upper left. A custom fill gives a flat disc with no atmosphere. */
export function plan(options: Options, context: MarkContext): Plan {
  const { theme, surroundings } = context;
  const colorsAt = (scales: Scales): Theme["ocean"] => {
    // The bands of depth start from an even colour.
    const shallows = surroundings.hasRelief && geographyColors(context, scales).depths[0];
    return shallows ? [shallows, shallows] : oceanOf(context, scales);
  };
  return { layers: (scales) => discs(options, { ...theme, ocean: colorsAt(scales) }) };
}

function discs(options: Options, theme: Theme): Layer[] {
  const paint = (part: "fill" | "stroke", fallback: Color): Color =>
    colorsOf({ options }, part, fallback) as Color;
  const isLit = options.fill === undefined;
  const ocean: DiscLayer = {
    kind: "disc",
    name: "ocean",
    stops: [0, 0.35, 1].map((radius) => ({
      radius,
      // The gradient starts flat, or the highlight would come to a sharp point.
      color: paint("fill", mix(...theme.ocean, radius ** 1.6)),
    })),
    focus: [-0.35, -0.4],
  };
  const atmosphere: DiscLayer = {
    kind: "disc",
    name: "atmosphere",
    stops: fadingStops(paint("fill", theme.atmosphere), ATMOSPHERE_RADIUS),
  };
  const shade: DiscLayer = {
    kind: "disc",
    name: "limb",
    stops: fadingStops(paint("fill", theme.shade), SHADE_RADIUS),
    overlay: "shade",
  };
  const rim: DiscLayer = {
    kind: "disc",
    name: "rim",
    stops: fadingStops(NO_COLOR, SHADE_RADIUS),
    outline: {
      color: paint("stroke", theme.outline),
      widthPx: options.strokeWidth ?? theme.lines?.rimPx ?? 1,
    },
    overlay: "rim",
  };
  const withFlatColor = (disc: DiscLayer, color: Color): DiscLayer => ({
    ...disc,
    stops: [0, 1].map((radius) => ({ radius, color })),
  });
  ocean.onMap = withFlatColor(ocean, paint("fill", mix(...theme.ocean, 0.35)));
  rim.onMap = withFlatColor(rim, NO_COLOR);
  return isLit ? [atmosphere, ocean, shade, rim] : [ocean, rim];
}

/**
 * Returns stops that fade from a colour at the limb to transparent at `radius`. The fade is fast at
 * first, so that no edge shows at its end.
 */
function fadingStops(color: Color, radius: number): DiscLayer["stops"] {
  return [0, 0.2, 0.5, 1]
    .map((t) => ({ radius: 1 + t * (radius - 1), color: fade(color, (1 - t) ** 2.5) }))
    .sort((a, b) => a.radius - b.radius);
}
