import type { Box } from "../geo/plane/box.ts";
import type { Corner } from "../layers/furniture.ts";
import { CORNERS } from "../layers/furniture.ts";
import type { Legend } from "../scales/legend.ts";
import type { Theme } from "../scales/themes.ts";
import { boxInCorner, cornerGapPx, growthOf } from "./corners.ts";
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

/**
 * A legend is tried at these scales. A smaller one would be unreadable, so the map makes room instead.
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
  const [growth, gapPx] = [growthOf(space), cornerGapPx(space)];
  const blocks = legendBlocks(legend, theme);
  const candidateAt = (block: LegendBlock, scale: number, corner: Corner) => ({
    block,
    scale,
    box: boxInCorner(corner, block.width * scale, block.height * scale, space, occupied),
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
