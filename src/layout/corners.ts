import type { Box } from "../geo/plane/box.ts";
import { boxesIntersect } from "../geo/plane/box.ts";
import { clamp } from "../geo/sphere/vector.ts";
import type { Corner } from "../layers/furniture.ts";
import type { Viewport } from "../view/viewport.ts";

/** Legends and furniture grow by this factor in a picture that is larger than usual. */
export function growthOf({ width, height }: Viewport): number {
  return Math.max(1, Math.min(width, height) / 900);
}

/** Returns the gap between what stands in a corner and the picture's edge. */
export function cornerGapPx(viewport: Viewport): number {
  return clamp(Math.min(viewport.width, viewport.height) / 60, 4, 12 * growthOf(viewport));
}

/** Returns a box in a corner, moved up or down past any occupied box. */
export function boxInCorner(
  corner: Corner,
  width: number,
  height: number,
  space: Viewport,
  occupied: Box[],
): Box {
  const gapPx = cornerGapPx(space);
  const isBottom = corner.startsWith("bottom");
  const left = corner.endsWith("left") ? gapPx : space.width - gapPx - width;
  for (let top = isBottom ? space.height - gapPx - height : gapPx; ; ) {
    const box: Box = [left, top, left + width, top + height];
    const other = occupied.find((each) =>
      boxesIntersect(each, [left - gapPx, top - 1, box[2] + gapPx, box[3] + 1]),
    );
    if (!other) return box;
    top = isBottom ? other[1] - gapPx - height : other[3] + gapPx;
  }
}
