import { type Box, boxesMeet, boxHolds } from "../geo/plane.ts";
import { clamp } from "../geo/vector.ts";
import { fade, hexOf } from "../scales/color.ts";
import type { Legend } from "../scales/legend.ts";
import type { Drawing } from "../scene/compile.ts";
import { type Camera, discRadiusPx, type Frame } from "../view/camera.ts";
import { type Block, legendBlocks } from "./legends.ts";
import { element, paintAttributes, parent } from "./markup.ts";
import { haloGroup, textElement } from "./text.ts";
import { FONT_FAMILY, LINE_HEIGHT_EM, textWidthPx, wrapText } from "./text-metrics.ts";

/** A title, a caption or a legend, in its place. At zoom 1 that is clear of the globe. */
export interface Annotation {
  box: Box;
  markup: string;
  /** A legend is put on a card when the globe comes under it. */
  card?: string;
}

const laidOut = new WeakMap<Drawing, Frame & { annotations: Annotation[] }>();

export function annotationsOf(drawing: Drawing, { width, height }: Frame): Annotation[] {
  const known = laidOut.get(drawing);
  if (known?.width === width && known.height === height) return known.annotations;
  const frame = { width, height };
  const annotations = (["title", "caption"] as const).flatMap(
    (kind) => placeLines(kind, drawing, frame) ?? [],
  );
  for (const [i, legend] of drawing.legends.entries())
    annotations.push(
      placeLegend(
        legend,
        i,
        drawing,
        frame,
        annotations.map(({ box }) => box),
      ),
    );
  laidOut.set(drawing, { ...frame, annotations });
  return annotations;
}

/** The viewer lays this over its canvas, and the export embeds it. */
export function annotationsMarkup(drawing: Drawing, camera: Camera): string {
  return annotationsOf(drawing, camera)
    .map(({ box, markup, card }) =>
      card && gapToMiddle(box, camera) < camera.radiusPx ? `${card}\n${markup}` : markup,
    )
    .join("\n");
}

function gapToMiddle([left, top, right, bottom]: Box, { width, height }: Frame): number {
  return Math.hypot(
    width / 2 - clamp(width / 2, left, right),
    height / 2 - clamp(height / 2, top, bottom),
  );
}

function isClear(box: Box, frame: Frame): boolean {
  return (
    gapToMiddle(box, frame) >= discRadiusPx(frame, 1) + 1 &&
    boxHolds([0, 0, frame.width, frame.height], box)
  );
}

const SMALLEST_TEXT_PX = 7;

/** A twentieth of the frame is clear above and below the globe, so long text shrinks to fit there. */
function placeLines(
  kind: "title" | "caption",
  { scene, theme }: Drawing,
  frame: Frame,
): Annotation | undefined {
  const text = scene[kind];
  if (!text?.trim()) return undefined;
  const isTitle = kind === "title";
  const marginPx = Math.min(frame.width, frame.height) / 20;
  const layOut = (sizePx: number) => {
    const lines = wrapText(text, sizePx * (isTitle ? 1.08 : 1), frame.width - 2 * marginPx);
    const half = Math.max(...lines.map((line) => textWidthPx(line, sizePx, isTitle))) / 2;
    const heightPx = lines.length * LINE_HEIGHT_EM * sizePx;
    const inset = Math.max(1, (marginPx - heightPx) / 2);
    const top = isTitle ? inset : frame.height - inset - heightPx;
    return {
      lines,
      sizePx,
      box: [frame.width / 2 - half, top, frame.width / 2 + half, top + heightPx] as Box,
    };
  };
  let layout = layOut(
    Math.floor(isTitle ? Math.max(16, 0.55 * marginPx) : Math.max(11, 0.28 * marginPx)),
  );
  while (!isClear(layout.box, frame) && layout.sizePx > SMALLEST_TEXT_PX)
    layout = layOut(layout.sizePx - 1);

  const { lines, sizePx, box } = layout;
  const style = {
    id: kind,
    "font-family": FONT_FAMILY,
    "font-weight": isTitle ? "bold" : undefined,
    "text-anchor": "middle",
  };
  const write = (attributes: Parameters<typeof textElement>[4]): string =>
    textElement(lines, frame.width / 2, box[1], sizePx, attributes);
  const halo = haloGroup(fade(theme.background, 0.85), [write({ "stroke-width": sizePx / 4.5 })]);
  return {
    box,
    markup: parent("g", style, [
      halo,
      write(paintAttributes("fill", fade(theme.text, isTitle ? 1 : 0.75))),
    ]),
  };
}

const GAP_PX = 12;
const CORNERS = [0, 1, 2, 3];
const SHRINKINGS = [1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3];

/** In the first corner that has room for one of its shapes, as large as it can be. */
function placeLegend(
  legend: Legend,
  index: number,
  { theme }: Drawing,
  frame: Frame,
  taken: Box[],
): Annotation {
  const side = Math.min(frame.width, frame.height);
  const growth = Math.max(1, side / 900);
  const gapPx = clamp(side / 60, 4, GAP_PX * growth);
  const blocks = legendBlocks(legend, theme);
  const attempt = (block: Block, scale: number, corner: number) => ({
    block,
    scale,
    box: inCorner(corner, block.width * scale, block.height * scale, gapPx, frame, taken),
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
    attempts.find((each) => isClear(each.box, frame)) ??
    attempts.reduce((a, b) => (gapToMiddle(b.box, frame) > gapToMiddle(a.box, frame) ? b : a));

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
  frame: Frame,
  taken: Box[],
): Box {
  const isBottom = corner < 2;
  const left = corner % 2 === 0 ? gapPx : frame.width - gapPx - width;
  for (let top = isBottom ? frame.height - gapPx - height : gapPx; ; ) {
    const box: Box = [left, top, left + width, top + height];
    const other = taken.find((each) =>
      boxesMeet(each, [left - gapPx, top - 1, box[2] + gapPx, box[3] + 1]),
    );
    if (!other) return box;
    top = isBottom ? other[1] - gapPx - height : other[3] + gapPx;
  }
}
