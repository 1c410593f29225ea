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
  /** When the world comes under the legend, a card is put between them that is this much larger. */
  paddingPx: number;
}

const GAP_PX = 12;
const CORNERS = [0, 1, 2, 3];
/** Any smaller could not be read, so then it overlaps the rim instead. */
const SHRINKINGS = [1, 0.9, 0.8, 0.7, 0.6];

/** In the first corner that has room for one of its shapes, as large as it can be. */
export function placeLegend(
  legend: Legend,
  theme: Theme,
  space: FreeSpace,
  taken: Box[],
): PlacedLegend {
  const side = Math.min(space.width, space.height);
  const growth = Math.max(1, side / 900);
  const gapPx = clamp(side / 60, 4, GAP_PX * growth);
  const blocks = legendBlocks(legend, theme);
  const attempt = (block: LegendBlock, scale: number, corner: number) => ({
    block,
    scale,
    box: inCorner(corner, block.width * scale, block.height * scale, gapPx, space, taken),
  });
  // A legend of sizes is true only at its own size, so it neither grows nor shrinks.
  const attempts =
    legend.kind === "sizes"
      ? blocks.flatMap((block) => CORNERS.map((corner) => attempt(block, 1, corner)))
      : SHRINKINGS.flatMap((shrinking) =>
          CORNERS.flatMap((corner) =>
            blocks.map((block) => attempt(block, shrinking * growth, corner)),
          ),
        );
  const { block, scale, box } =
    attempts.find((each) => space.clearance(each.box) >= 0) ??
    attempts.reduce((a, b) => (space.clearance(b.box) > space.clearance(a.box) ? b : a));

  return { label: legend.label, block, scale, box, paddingPx: gapPx / 2 - 0.5 };
}

/** Corners go bottom left, bottom right, top left, top right. A box moves up or down past any in its way. */
function inCorner(
  corner: number,
  width: number,
  height: number,
  gapPx: number,
  space: FreeSpace,
  taken: Box[],
): Box {
  const isBottom = corner < 2;
  const left = corner % 2 === 0 ? gapPx : space.width - gapPx - width;
  for (let top = isBottom ? space.height - gapPx - height : gapPx; ; ) {
    const box: Box = [left, top, left + width, top + height];
    const other = taken.find((each) =>
      boxesIntersect(each, [left - gapPx, top - 1, box[2] + gapPx, box[3] + 1]),
    );
    if (!other) return box;
    top = isBottom ? other[1] - gapPx - height : other[3] + gapPx;
  }
}
