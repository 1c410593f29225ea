import type { Color } from "../scales/color.ts";
import { type Paint, type PaintedLayer, strokeWidthAt, type TextLayer } from "./layer.ts";

/** A feature of a layer. */
export interface Target {
  layer: PaintedLayer | TextLayer;
  feature: number;
  /** Which of the layer's symbols or curves. */
  item?: number;
}

const WIDTH_PX = 1.5;

/** The paint of the feature under the pointer. */
export function highlightPaint(color: Color): Paint & { fill: Color; stroke: Color } {
  return { fill: color, stroke: (color | 255) >>> 0, strokeWidthPx: WIDTH_PX };
}

/** Its outline covers the feature's own. A tint would change what a colour says. */
export function highlightStyle(
  layer: PaintedLayer,
  feature: number,
): { isTinted: boolean; strokeWidthPx: number } {
  return {
    isTinted: layer.features?.describe(feature).value === undefined,
    strokeWidthPx: Math.max(WIDTH_PX, strokeWidthAt(layer, feature) + 0.5),
  };
}
