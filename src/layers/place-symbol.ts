import type { Point } from "../geo/plane/box.ts";
import { gridLonLat } from "../geo/sphere/grid.ts";
import { RADIANS } from "../geo/sphere/vector.ts";
import { CIRCLE, MAX_EXTENT_RADII, SYMBOL_SHAPES, shapeOutline } from "../scales/symbol-shapes.ts";
import type { Camera } from "../view/camera.ts";
import type { Symbols } from "./layer.ts";

/** This is a symbol in screen coordinates. */
export interface PlacedSymbol {
  center: Point;
  radiusPx: number;
  /** A circle has no outline. */
  outline?: number[][];
  isOpen: boolean;
}

/** Projects a symbol to the screen. It returns undefined if the point is behind the globe. */
export function placeSymbol(
  symbols: Symbols,
  symbol: number,
  camera: Camera,
): PlacedSymbol | undefined {
  const center = camera.projection.project(gridLonLat(symbols.points, symbol));
  const radiusPx = symbols.radii[symbol];
  if (!center || radiusPx === 0) return undefined;
  const shape = symbols.shapes?.[symbol] ?? CIRCLE;
  if (shape === CIRCLE) return { center, radiusPx, isOpen: false };

  const aim = symbols.aims && camera.projection.project(gridLonLat(symbols.aims, symbol));
  const angleDeg = aim
    ? Math.atan2(aim[0] - center[0], center[1] - aim[1]) / RADIANS
    : (symbols.anglesDeg?.[symbol] ?? 0);
  const outline = shapeOutline(SYMBOL_SHAPES[shape], center, radiusPx, angleDeg);
  return { center, radiusPx, outline, isOpen: SYMBOL_SHAPES[shape].kind === "open" };
}

/** Returns how far the largest symbol can extend from its point, not counting its stroke. */
export function symbolExtentPx({
  shapes,
  maxRadiusPx,
}: Pick<Symbols, "shapes" | "maxRadiusPx">): number {
  return shapes ? MAX_EXTENT_RADII * Math.max(maxRadiusPx, 2) : maxRadiusPx;
}
