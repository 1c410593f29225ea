import { gridLonLat } from "../geo/grid.ts";
import { RADIANS } from "../geo/vector.ts";
import type { Symbols } from "../marks/layer.ts";
import { CIRCLE, FIGURES, LONGEST_REACH, outlineOf } from "../scales/figures.ts";
import { type Camera, project } from "../view/camera.ts";
import type { Point } from "../view/frame.ts";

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
  const figure = symbols.figures?.[symbol] ?? CIRCLE;
  if (figure === CIRCLE) return { center, radiusPx, isOpen: false };

  const aim = symbols.aims && project(camera, gridLonLat(symbols.aims, symbol));
  const angleDeg = aim
    ? Math.atan2(aim[0] - center[0], center[1] - aim[1]) / RADIANS
    : (symbols.anglesDeg?.[symbol] ?? 0);
  const outline = outlineOf(FIGURES[figure], center, radiusPx, angleDeg);
  return { center, radiusPx, outline, isOpen: FIGURES[figure].kind === "open" };
}

/** How far from its point the largest symbol can reach, without its stroke. */
export function reachOf({ figures, largestPx }: Symbols): number {
  return figures ? LONGEST_REACH * Math.max(largestPx, 2) : largestPx;
}
