import type { Point } from "../geo/plane/box.ts";
import { type Color, fade } from "../scales/color.ts";
import type { Legend, RampLegend, SizeLegend, SwatchLegend } from "../scales/legend.ts";
import { rangeTexts } from "../scales/legend.ts";
import { CIRCLE, SPIKE, SYMBOL_SHAPES } from "../scales/symbol-shapes.ts";
import type { Theme } from "../scales/themes.ts";
import {
  LINE_HEIGHT_EM,
  textWidthPx,
  truncateText,
  widestSizePx,
  wrapText,
} from "./text/text-metrics.ts";

/** A block is a legend that is laid out with its top left corner at (0, 0). */
export interface LegendBlock {
  width: number;
  height: number;
  /** The items start `heightPx` below the heading's top, if there is one. */
  heading?: { lines: string[]; sizePx: number; heightPx: number };
  /** This says what the values measure, and when. It pushes the items down too. */
  subtitle?: { lines: string[]; sizePx: number; heightPx: number };
  items: LegendItem[];
}

export type LegendItem =
  | {
      kind: "rect";
      x: number;
      y: number;
      width: number;
      height: number;
      color: Color;
      cornerPx?: number;
    }
  | { kind: "gradient"; width: number; height: number; colors: Color[] }
  | { kind: "text"; text: string; x: number; top: number; sizePx: number; isCentered: boolean }
  | LegendSymbol;

export interface LegendSymbol {
  kind: "symbol";
  shape: number;
  center: Point;
  radiusPx: number;
  color: Color;
  /** A `sample` shows a size, so it is outlined and only faintly filled. */
  style: "solid" | "hollow" | "sample";
}

const TEXT_PX = 11;
const HEADING_PX = 12;
const HEADING_ROW_PX = 18;
const MAX_HEADING_LINES = 4;
const ROW_PX = 16;
const BAR_PX = 10;
const MAX_SWATCHES = 24;
const MAX_LISTED_CLASSES = 9;

/** Returns the possible layouts of a legend, from the preferred one to the most compact. */
export function legendBlocks(legend: Legend, theme: Theme): LegendBlock[] {
  const bodies = {
    ramp: () => rampBlocks(legend as RampLegend, theme),
    swatches: () =>
      [1, 2, 3, 4].map((columns) => swatchesBlock(legend as SwatchLegend, columns, theme)),
    sizes: () => sizeChoices(legend as SizeLegend).map((choice) => sizesBlock(choice, theme)),
  };
  return bodies[legend.kind]().map((body) =>
    withHeading(legend.label, withSubtitle(legend.subtitle, body)),
  );
}

function withSubtitle(subtitle: string | undefined, body: LegendBlock): LegendBlock {
  if (!subtitle) return body;
  const lines = wrapText(subtitle, TEXT_PX, Math.max(body.width, 190));
  const heightPx = lines.length * LINE_HEIGHT_EM * TEXT_PX + 4;
  return {
    width: Math.max(body.width, ...lines.map((line) => textWidthPx(line, widestSizePx(TEXT_PX)))),
    height: body.height + heightPx,
    subtitle: { lines, sizePx: TEXT_PX, heightPx },
    items: body.items,
  };
}

function withHeading(heading: string, body: LegendBlock): LegendBlock {
  if (!heading) return body;
  const maxWidthPx = Math.max(body.width, 190);
  const all = wrapText(heading, 1.08 * HEADING_PX, maxWidthPx);
  const last = truncateText(
    all.slice(MAX_HEADING_LINES - 1).join(" "),
    HEADING_PX,
    maxWidthPx,
    true,
  );
  const lines = [...all.slice(0, MAX_HEADING_LINES - 1), last].filter(Boolean);
  const heightPx = HEADING_ROW_PX + Math.round((lines.length - 1) * LINE_HEIGHT_EM * HEADING_PX);
  return {
    ...body,
    width: Math.max(
      body.width,
      ...lines.map((line) => textWidthPx(line, widestSizePx(HEADING_PX, true), true)),
    ),
    height: body.height + heightPx,
    heading: { lines, sizePx: HEADING_PX, heightPx },
  };
}

function rect(
  x: number,
  y: number,
  width: number,
  height: number,
  color: Color,
  cornerPx?: number,
): LegendItem {
  return { kind: "rect", x, y, width, height, color, cornerPx };
}

function label(text: string, x: number, top: number, isCentered = false): LegendItem {
  return { kind: "text", text, x, top, sizePx: TEXT_PX, isCentered };
}

/** Classes whose breaks cannot all be written along a bar are listed instead, if they are few. */
function rampBlocks(legend: RampLegend, theme: Theme): LegendBlock[] {
  const { colors, isStepped, ticks, missing } = legend;
  const bars = [240, 190, 150].map((width) => rampBlock(legend, width, theme));
  const isWritten = ({ text }: { text: string }): boolean =>
    bars[0].items.some((item) => item.kind === "text" && item.text === text);
  if (!isStepped || colors.length > MAX_LISTED_CLASSES || ticks.every(isWritten)) return bars;
  const items = rangeTexts(ticks.map(({ text }) => text)).map((text, i) => ({
    text,
    color: colors[i],
  }));
  if (missing !== undefined) items.push({ text: "No data", color: missing });
  return [swatchesBlock({ kind: "swatches", label: "", items }, 1, theme)];
}

function rampBlock(
  { colors, isStepped, ticks, missing }: RampLegend,
  wholeWidth: number,
  theme: Theme,
): LegendBlock {
  const missingPx = missing === undefined ? 0 : textWidthPx("No data", TEXT_PX);
  const width = wholeWidth - (missingPx && missingPx + 10);
  const items: LegendItem[] = isStepped
    ? colors.map((color, i) =>
        rect((i * width) / colors.length, 0, width / colors.length, BAR_PX, color),
      )
    : [{ kind: "gradient", width, height: BAR_PX, colors }];

  let nextFreeX = 0;
  for (const { at, text } of ticks.toSorted((a, b) => a.at - b.at)) {
    const halfWidth = textWidthPx(text, TEXT_PX) / 2;
    const middle = Math.min(Math.max(at * width, halfWidth), width - halfWidth);
    if (middle - halfWidth < nextFreeX) continue;
    nextFreeX = middle + halfWidth + 5;
    items.push(rect(at * (width - 1), 0, 1, BAR_PX + 3, fade(theme.text, 0.55)));
    items.push(label(text, middle, BAR_PX + 4, true));
  }
  if (missing !== undefined) {
    items.push(rect(wholeWidth - missingPx, 0, missingPx, BAR_PX, missing));
    items.push(label("No data", wholeWidth - missingPx / 2, BAR_PX + 4, true));
  }
  return { width: wholeWidth, height: BAR_PX + 17, items };
}

function swatchesBlock({ items: all }: SwatchLegend, columns: number, theme: Theme): LegendBlock {
  const more = all.length - MAX_SWATCHES + 1;
  const entries =
    more > 1 ? [...all.slice(0, MAX_SWATCHES - 1), { text: `and ${more} more`, color: 0 }] : all;
  const rows = Math.ceil(entries.length / columns);
  const items: LegendItem[] = [];
  let [left, right] = [0, 0];
  entries.forEach(({ text, color = theme.text, shape, isStroked, isRound }, i) => {
    if (i > 0 && i % rows === 0) left = right + 12;
    const [top, shortened] = [(i % rows) * ROW_PX, truncateText(text, TEXT_PX, 240)];
    const isHollow = isStroked || SYMBOL_SHAPES[shape ?? CIRCLE].kind === "open";
    const style = isHollow ? "hollow" : "solid";
    items.push(
      shape === undefined
        ? isStroked
          ? rect(left - 1, top + 5.5, 13, 2.5, color, 1)
          : isRound
            ? rect(left + 1, top + 2, 9, 9, color, 4.5)
            : rect(left, top + 1, 11, 11, color, 2)
        : {
            kind: "symbol",
            shape: shape,
            center: [left + 6, top + 6.5],
            radiusPx: 4.2,
            color,
            style,
          },
    );
    items.push(label(shortened, left + 17, top));
    right = Math.max(right, left + 17 + textWidthPx(shortened, widestSizePx(TEXT_PX)));
  });
  return { width: right, height: rows * ROW_PX - 3, items };
}

/**
 * Returns subsets of a size legend's items. Sizes cannot be scaled down, so a small space gets
 * fewer of them, and then only the smaller ones.
 */
function sizeChoices(legend: SizeLegend): SizeLegend[] {
  const all = legend.items.toSorted((a, b) => a.sizePx - b.sizePx);
  const choices = all.flatMap((_, dropped) => {
    const last = all.length - 1 - dropped;
    return [
      [0, last >> 1, last],
      [0, last],
    ].map((picks) => [...new Set(picks)].map((i) => all[i]));
  });
  return [...(all.length <= 5 ? [all] : []), ...choices].map((items) => ({ ...legend, items }));
}

/** Lays out the symbols side by side on one baseline, at their true sizes. */
function sizesBlock({ items: entries, shape }: SizeLegend, theme: Theme): LegendBlock {
  const heightOf = (sizePx: number): number => (shape === CIRCLE ? 2 * sizePx : sizePx);
  const tallest = Math.max(0, ...entries.map(({ sizePx }) => heightOf(sizePx)));
  const items: LegendItem[] = [];
  let left = 0;
  for (const { text, sizePx } of entries) {
    const width = Math.max(
      shape === CIRCLE ? 2 * sizePx : 0.4 * sizePx,
      textWidthPx(text, TEXT_PX),
    );
    const y = shape === SPIKE ? tallest : tallest - heightOf(sizePx) / 2;
    items.push({
      kind: "symbol",
      shape: shape,
      center: [left + width / 2, y],
      radiusPx: sizePx,
      color: theme.text,
      style: "sample",
    });
    items.push(label(text, left + width / 2, tallest + 4, true));
    left += width + 10;
  }
  return { width: Math.max(0, left - 10), height: tallest + 17, items };
}
