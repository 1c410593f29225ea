import { gridLonLat } from "../geo/sphere/grid.ts";
import { RADIANS } from "../geo/sphere/vector.ts";
import { CIRCLE, MAX_EXTENT_RADII, outlineOf, SYMBOL_SHAPES } from "../scales/symbol-shapes.ts";
import { type Camera, project } from "../view/camera.ts";
import type { Point } from "../view/viewport.ts";
import type { Symbols } from "./layer.ts";

/** A symbol as it lies in the frame. */
export interface PlacedSymbol {
  center: Point;
  radiusPx: number;
  /** A circle has none. */
  outline?: number[][];
  isOpen: boolean;
}

/** Nothing, if its point is behind the globe. */
export function placeSymbol(
  symbols: Symbols,
  symbol: number,
  camera: Camera,
): PlacedSymbol | undefined {
  const center = project(camera, gridLonLat(symbols.points, symbol));
  const radiusPx = symbols.radii[symbol];
  if (!center || radiusPx === 0) return undefined;
  const figure = symbols.shapes?.[symbol] ?? CIRCLE;
  if (figure === CIRCLE) return { center, radiusPx, isOpen: false };

  const aim = symbols.aims && project(camera, gridLonLat(symbols.aims, symbol));
  const angleDeg = aim
    ? Math.atan2(aim[0] - center[0], center[1] - aim[1]) / RADIANS
    : (symbols.anglesDeg?.[symbol] ?? 0);
  const outline = outlineOf(SYMBOL_SHAPES[figure], center, radiusPx, angleDeg);
  return { center, radiusPx, outline, isOpen: SYMBOL_SHAPES[figure].kind === "open" };
}

/** How far from its point the largest symbol can reach, without its stroke. */
export function symbolExtentPx({ shapes, maxRadiusPx }: Symbols): number {
  return shapes ? MAX_EXTENT_RADII * Math.max(maxRadiusPx, 2) : maxRadiusPx;
}
