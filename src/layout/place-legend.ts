import type { Box } from "../geo/plane/box.ts";
import { boxesIntersect } from "../geo/plane/box.ts";
import { clamp } from "../geo/sphere/vector.ts";
import type { Legend } from "../scales/legend.ts";
import type { Theme } from "../scales/themes.ts";
import type { FreeSpace } from "./free-space.ts";
import { type LegendBlock, legendBlocks } from "./legend-blocks.ts";

export interface PlacedLegend {
  label: string;
  block: LegendBlock;
  /** The block is drawn at this scale, which makes it fill `box`. */
  scale: number;
  box: Box;
  /** When the world lies under the legend, a card with this padding is drawn behind the legend. */
  paddingPx: number;
}

const GAP_PX = 12;
const CORNERS = [0, 1, 2, 3];
/**
 * A legend is tried at these scales. A smaller one would be unreadable, so it overlaps the rim
 * instead.
 */
const SHRINK_FACTORS = [1, 0.9, 0.8, 0.7, 0.6];

/**
 * Places a legend, as large as possible, in the first corner that has room for one of its layouts.
 */
export function placeLegend(
  legend: Legend,
  theme: Theme,
  space: FreeSpace,
  occupied: Box[],
): PlacedLegend {
  const side = Math.min(space.width, space.height);
  const growth = Math.max(1, side / 900);
  const gapPx = clamp(side / 60, 4, GAP_PX * growth);
  const blocks = legendBlocks(legend, theme);
  const candidateAt = (block: LegendBlock, scale: number, corner: number) => ({
    block,
    scale,
    box: boxInCorner(corner, block.width * scale, block.height * scale, gapPx, space, occupied),
  });
  // A legend of sizes is correct only at scale 1, so it neither grows nor shrinks.
  const candidates =
    legend.kind === "sizes"
      ? blocks.flatMap((block) => CORNERS.map((corner) => candidateAt(block, 1, corner)))
      : SHRINK_FACTORS.flatMap((shrinkFactor) =>
          CORNERS.flatMap((corner) =>
            blocks.map((block) => candidateAt(block, shrinkFactor * growth, corner)),
          ),
        );
  const { block, scale, box } =
    candidates.find((each) => space.clearance(each.box) >= 0) ??
    candidates.reduce((a, b) => (space.clearance(b.box) > space.clearance(a.box) ? b : a));

  return { label: legend.label, block, scale, box, paddingPx: gapPx / 2 - 0.5 };
}

/**
 * Returns a box in a corner, moved up or down past any occupied box. The corners are numbered
 * bottom left, bottom right, top left, top right.
 */
function boxInCorner(
  corner: number,
  width: number,
  height: number,
  gapPx: number,
  space: FreeSpace,
  occupied: Box[],
): Box {
  const isBottom = corner < 2;
  const left = corner % 2 === 0 ? gapPx : space.width - gapPx - width;
  for (let top = isBottom ? space.height - gapPx - height : gapPx; ; ) {
    const box: Box = [left, top, left + width, top + height];
    const other = occupied.find((each) =>
      boxesIntersect(each, [left - gapPx, top - 1, box[2] + gapPx, box[3] + 1]),
    );
    if (!other) return box;
    top = isBottom ? other[1] - gapPx - height : other[3] + gapPx;
  }
}
