import { type Box, boxesIntersect } from "../geo/plane/ring.ts";
import { clamp } from "../geo/sphere/vector.ts";
import { fade, hexOf } from "../scales/color.ts";
import type { Legend } from "../scales/legend.ts";
import type { Drawing } from "../scene/compile/compile.ts";
import { element, paintAttributes, parent } from "../svg/markup.ts";
import type { Annotation, Room } from "./annotations.ts";
import { type Block, legendBlocks } from "./legend-blocks.ts";
import { FONT_FAMILY } from "./text/text-metrics.ts";

const GAP_PX = 12;
const CORNERS = [0, 1, 2, 3];
/** Any smaller could not be read, so then it overlaps the rim instead. */
const SHRINKINGS = [1, 0.9, 0.8, 0.7, 0.6];

/** In the first corner that has room for one of its shapes, as large as it can be. */
export function placeLegend(
  legend: Legend,
  index: number,
  { theme }: Drawing,
  viewport: Room,
  taken: Box[],
): Annotation {
  const side = Math.min(viewport.width, viewport.height);
  const growth = Math.max(1, side / 900);
  const gapPx = clamp(side / 60, 4, GAP_PX * growth);
  const blocks = legendBlocks(legend, theme);
  const attempt = (block: Block, scale: number, corner: number) => ({
    block,
    scale,
    box: inCorner(corner, block.width * scale, block.height * scale, gapPx, viewport, taken),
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
    attempts.find((each) => viewport.clearance(each.box) >= 0) ??
    attempts.reduce((a, b) => (viewport.clearance(b.box) > viewport.clearance(a.box) ? b : a));

  const [x, y, size] = [box[0], box[1], scale].map((number) => Number(number.toFixed(2)));
  const attributes = {
    id: `legend-${index + 1}`,
    "data-legend": legend.label,
    transform: `translate(${x} ${y})${size === 1 ? "" : ` scale(${size})`}`,
    "font-family": FONT_FAMILY,
    fill: hexOf(theme.text),
  };
  const pad = gapPx / 2 - 0.5;
  const card = {
    x: x - pad,
    y: y - pad,
    width: box[2] - x + 2 * pad,
    height: box[3] - y + 2 * pad,
    rx: 5,
  };
  return {
    box,
    markup: parent("g", attributes, block.markup),
    card: element("rect", { ...card, ...paintAttributes("fill", fade(theme.background, 0.9)) }),
  };
}

/** Corners go bottom left, bottom right, top left, top right. A box moves up or down past any in its way. */
function inCorner(
  corner: number,
  width: number,
  height: number,
  gapPx: number,
  viewport: Room,
  taken: Box[],
): Box {
  const isBottom = corner < 2;
  const left = corner % 2 === 0 ? gapPx : viewport.width - gapPx - width;
  for (let top = isBottom ? viewport.height - gapPx - height : gapPx; ; ) {
    const box: Box = [left, top, left + width, top + height];
    const other = taken.find((each) =>
      boxesIntersect(each, [left - gapPx, top - 1, box[2] + gapPx, box[3] + 1]),
    );
    if (!other) return box;
    top = isBottom ? other[1] - gapPx - height : other[3] + gapPx;
  }
}
