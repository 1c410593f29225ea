import * as v from "valibot";
import { reliefPyramid } from "../../atlas/relief.ts";
import type { ReliefKind } from "../../geo/generate/relief-bands.ts";
import { RELIEF_BANDS } from "../../geo/generate/relief-bands.ts";
import type { LodPyramid } from "../../geo/lod/pyramid.ts";
import { clamp } from "../../geo/sphere/vector.ts";
import type { ShapeLayer } from "../../layers/layer.ts";
import type { Color, Colors } from "../../scales/color.ts";
import { fade, mix, NO_COLOR } from "../../scales/color.ts";
import { boolean, keys } from "../../validate/schema.ts";
import { geographyColors } from "../base/geography-colors.ts";
import type { MarkContext, Plan } from "../mark.ts";
export const schema = keys({
  mark: v.literal("relief"),
  /** The slopes are shaded, unless this is false. */
  shade: v.optional(boolean()),
});

const PYRAMIDS = {
  depth: reliefPyramid("depth"),
  height: reliefPyramid("height"),
  shade: reliefPyramid("shade"),
};

/** The grid's cells are 9 km wide. The shade fades between these steps, as they come to fill the frame. */
const SHADE_FADE_STEPS = [25, 31];

/** Draws bands of depth and of height. The countries decide what is land, so no band crosses a coast. */
export function plan({ shade = true }: v.InferOutput<typeof schema>, context: MarkContext): Plan {
  const land = context.map.pyramid;
  const fills = (pyramid: LodPyramid, fill: Colors): ShapeLayer => ({
    kind: "shape",
    pyramid,
    fill,
    stroke: NO_COLOR,
    strokeWidthPx: 0,
    skipsAntialiasing: pyramid !== land || context.surroundings.hasBorders,
  });
  const bands = (kind: ReliefKind, colors: Color[]): ShapeLayer => ({
    ...fills(PYRAMIDS[kind], Uint32Array.from(colors)),
    mask: kind === "depth" ? undefined : land,
    features: { describe: (band) => ({ name: nameOfBand(kind, band) }) },
    isInert: true,
  });
  return {
    credit: "Relief from ETOPO5, by NOAA's National Geophysical Data Center.",
    layers(scales) {
      const { depths, heights, shadow, light } = geographyColors(context, scales);
      const steady = [
        bands("depth", sampleRamp(depths, RELIEF_BANDS.depth.length)),
        fills(land, heights[0]),
        bands("height", sampleRamp(heights, RELIEF_BANDS.height.length)),
      ];
      return (step) => {
        const [from, to] = SHADE_FADE_STEPS;
        const strength = shade ? clamp((to - step) / (to - from), 0, 1) : 0;
        const tints = RELIEF_BANDS.shade.map((slope) => fade(slope < 0 ? shadow : light, strength));
        return strength > 0 ? [...steady, bands("shade", tints)] : steady;
      };
    },
  };
}

/** Returns evenly spaced colours of a ramp, after its first one. */
function sampleRamp(ramp: Color[], count: number): Color[] {
  return Array.from({ length: count }, (_, band) => {
    const position = ((band + 1) / count) * (ramp.length - 1);
    const stop = Math.min(ramp.length - 2, Math.floor(position));
    return mix(ramp[stop], ramp[stop + 1], position - stop);
  });
}

function nameOfBand(kind: ReliefKind, band: number): string {
  const limit = RELIEF_BANDS[kind][band];
  if (kind === "shade") return limit < 0 ? "Shadow" : "Light";
  return `${limit < 0 ? "Deeper" : "Higher"} than ${Math.abs(limit)} m`;
}
