import type { Color } from "../scales/color.ts";
import type { BoxedLayer } from "./layer.ts";
import { type Paint, type PaintedLayer, strokeWidthAt } from "./layer.ts";

/** A target is one feature of a layer. */
export interface Target {
  layer: PaintedLayer | BoxedLayer;
  feature: number;
  /** This is the index of the symbol or curve within the layer. */
  item?: number;
}

const OUTLINE_WIDTH_PX = 1.5;

/** Returns the paint of the feature under the pointer. */
export function highlightPaint(color: Color): Paint & { fill: Color; stroke: Color } {
  return { fill: color, stroke: (color | 255) >>> 0, strokeWidthPx: OUTLINE_WIDTH_PX };
}

/**
 * Returns the style of a highlight, whose outline covers the feature's own. A feature whose colour
 * shows data is not tinted, because a tint would change the colour's meaning.
 */
export function highlightStyle(
  layer: PaintedLayer,
  feature: number,
): { isTinted: boolean; strokeWidthPx: number } {
  return {
    isTinted: layer.features?.describe(feature).value === undefined,
    strokeWidthPx: Math.max(OUTLINE_WIDTH_PX, strokeWidthAt(layer, feature) + 0.5),
  };
}
