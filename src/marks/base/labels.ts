import * as v from "valibot";
import { RADIANS } from "../../geo/sphere/vector.ts";
import type { TextLayer } from "../../layers/layer.ts";
import { fade, parseColor } from "../../scales/color.ts";
import { keys, numberIn } from "../../validate/schema.ts";
import { colorSchema } from "../channels/options.ts";
import type { MarkContext, Plan } from "../mark.ts";

export const schema = keys({
  mark: v.literal("labels"),
  /** Most names have this size. The names of the largest countries are a little larger. */
  fontSize: v.optional(numberIn(4, 100)),
  fill: v.optional(colorSchema),
  /** This is the colour of the halo. */
  stroke: v.optional(colorSchema),
});

/** A name may be this many times as wide as a square with the area of its country. */
const MAX_WIDTH_RATIO = 1.5;

/** A small state counts as this large, or it would have no name until it filled the viewport. */
const MIN_STATE_RAD = 0.9 * RADIANS;

/** A country above this size, which is about that of Mexico, gets a larger font. */
const LARGE_COUNTRY_RAD = 0.2;

/** Labels the map's features, the largest first. A name appears once the zoom gives it room. */
export async function plan(
  options: v.InferOutput<typeof schema>,
  { theme, map }: MarkContext,
): Promise<Plan> {
  const { fontSize = 11, fill = "", stroke = "" } = options;
  const { points, sizesRad } = await map.centers();
  const order = new Uint32Array(sizesRad.keys())
    .filter((feature) => sizesRad[feature] > 0)
    .sort((a, b) => sizesRad[b] - sizesRad[a] || a - b);
  const isState = (feature: number): boolean => map.placeOf(feature).code !== undefined;
  const layer: TextLayer = {
    kind: "text",
    points: new Int32Array(2 * order.length).map((_, i) => points[2 * order[i >> 1] + (i & 1)]),
    pointFeatures: order,
    textOf: (feature) => map.placeOf(feature).name,
    fontSizePx: (feature) =>
      sizesRad[feature] > LARGE_COUNTRY_RAD ? Math.round(1.2 * fontSize) : fontSize,
    maxWidthsRad: sizesRad.map(
      (sizeRad, feature) =>
        MAX_WIDTH_RATIO * (isState(feature) ? Math.max(sizeRad, MIN_STATE_RAD) : sizeRad),
    ),
    fill: parseColor(fill) ?? theme.label,
    halo: parseColor(stroke) ?? fade(theme.background, 0.8),
    font: { isBold: false, lineWidthEm: 8, anchor: [0.5, 0.5], offsetPx: [0, 0] },
  };
  return { layers: () => [layer] };
}
