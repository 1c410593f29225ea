import { type Color, fade, hexOf } from "../scales/color.ts";
import type { Legend, RampLegend, SizeLegend, SwatchLegend } from "../scales/legend.ts";
import { CIRCLE, outlineOf, SPIKE, SYMBOL_SHAPES } from "../scales/symbol-shapes.ts";
import type { Theme } from "../scales/themes.ts";
import { Ids } from "../svg/ids.ts";
import { type Attributes, element, paintAttributes, parent, stopElement } from "../svg/markup.ts";
import { symbolElement } from "../svg/symbols.ts";
import { textElement } from "../svg/text.ts";
import { shorten, textWidthPx, widestSizePx } from "./text/text-metrics.ts";

/** A legend drawn from 0, 0. */
export interface Block {
  width: number;
  height: number;
  markup: string[];
}

const TEXT_PX = 11;
const HEADING_PX = 12;
const ROW_PX = 16;
const BAR_PX = 10;
const MAX_SWATCHES = 24;

/** The shapes that a legend can take, from the best to the one for a tight corner. */
export function legendBlocks(legend: Legend, theme: Theme): Block[] {
  const bodies = {
    ramp: () => [240, 190, 150].map((width) => ramp(legend as RampLegend, width, theme)),
    swatches: () => [1, 2, 3, 4].map((columns) => swatches(legend as SwatchLegend, columns, theme)),
    sizes: () => sizeChoices(legend as SizeLegend).map((choice) => sizes(choice, theme)),
  };
  return bodies[legend.kind]().map((body) => withHeading(legend.label, body));
}

function withHeading(label: string, body: Block): Block {
  if (!label) return body;
  const text = shorten(label, HEADING_PX, Math.max(body.width, 260), true);
  return {
    width: Math.max(body.width, textWidthPx(text, widestSizePx(HEADING_PX, true))),
    height: body.height + 18,
    markup: [
      textElement([text], 0, 0, HEADING_PX, { "font-weight": "bold" }),
      parent("g", { transform: "translate(0 18)" }, body.markup),
    ],
  };
}

function rect(
  x: number,
  y: number,
  width: number,
  height: number,
  color: Color,
  more: Attributes = {},
): string {
  return element("rect", { x, y, width, height, ...paintAttributes("fill", color), ...more });
}

function ramp(
  { colors, isStepped, ticks, missing }: RampLegend,
  wholeWidth: number,
  theme: Theme,
): Block {
  const missingPx = missing === undefined ? 0 : textWidthPx("No data", TEXT_PX);
  const width = wholeWidth - (missingPx && missingPx + 10);
  const markup = isStepped
    ? colors.map((color, i) =>
        rect((i * width) / colors.length, 0, width / colors.length, BAR_PX, color),
      )
    : gradientBar(colors, width);

  let free = 0;
  for (const { at, text } of ticks.toSorted((a, b) => a.at - b.at)) {
    const half = textWidthPx(text, TEXT_PX) / 2;
    const middle = Math.min(Math.max(at * width, half), width - half);
    if (middle - half < free) continue;
    free = middle + half + 5;
    markup.push(rect(at * (width - 1), 0, 1, BAR_PX + 3, fade(theme.text, 0.55)));
    markup.push(textElement([text], middle, BAR_PX + 4, TEXT_PX, { "text-anchor": "middle" }));
  }
  if (missing !== undefined) {
    markup.push(rect(wholeWidth - missingPx, 0, missingPx, BAR_PX, missing));
    markup.push(
      textElement(["No data"], wholeWidth - missingPx / 2, BAR_PX + 4, TEXT_PX, {
        "text-anchor": "middle",
      }),
    );
  }
  return { width: wholeWidth, height: BAR_PX + 17, markup };
}

function gradientBar(colors: Color[], width: number): string[] {
  const stops = colors.map((color, i) => stopElement(i / (colors.length - 1), color));
  const id = new Ids().forContent("ramp", stops.join());
  return [
    parent("defs", {}, [parent("linearGradient", { id }, stops)]),
    element("rect", { width, height: BAR_PX, fill: `url(#${id})` }),
  ];
}

function swatches({ items: all }: SwatchLegend, columns: number, theme: Theme): Block {
  const more = all.length - MAX_SWATCHES + 1;
  const items =
    more > 1 ? [...all.slice(0, MAX_SWATCHES - 1), { text: `and ${more} more`, color: 0 }] : all;
  const rows = Math.ceil(items.length / columns);
  const markup: string[] = [];
  let [left, right] = [0, 0];
  items.forEach(({ text, color = theme.text, figure, isStroked }, i) => {
    if (i > 0 && i % rows === 0) left = right + 12;
    const [top, label] = [(i % rows) * ROW_PX, shorten(text, TEXT_PX, 170)];
    const isHollow = isStroked || SYMBOL_SHAPES[figure ?? CIRCLE].kind === "open";
    const paint = isHollow
      ? { fill: "none", stroke: hexOf(color), "stroke-width": 1.5 }
      : paintAttributes("fill", color);
    markup.push(
      figure === undefined
        ? rect(left, top + 1, 11, 11, color, { rx: 2 })
        : figureElement(figure, left + 6, top + 6.5, 4.2, paint),
    );
    markup.push(textElement([label], left + 17, top, TEXT_PX));
    right = Math.max(right, left + 17 + textWidthPx(label, widestSizePx(TEXT_PX)));
  });
  return { width: right, height: rows * ROW_PX - 3, markup };
}

/** Sizes cannot shrink, so a tight corner gets fewer of them, and then only the smaller ones. */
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

/** Side by side on one baseline, at their true sizes. */
function sizes({ items, figure }: SizeLegend, theme: Theme): Block {
  const heightOf = (sizePx: number): number => (figure === CIRCLE ? 2 * sizePx : sizePx);
  const tallest = Math.max(0, ...items.map(({ sizePx }) => heightOf(sizePx)));
  const paint = {
    ...paintAttributes("fill", fade(theme.text, 0.12)),
    stroke: hexOf(theme.text),
    "stroke-linejoin": "round",
  };
  const markup: string[] = [];
  let left = 0;
  for (const { text, sizePx } of items) {
    const width = Math.max(
      figure === CIRCLE ? 2 * sizePx : 0.4 * sizePx,
      textWidthPx(text, TEXT_PX),
    );
    const y = figure === SPIKE ? tallest : tallest - heightOf(sizePx) / 2;
    markup.push(figureElement(figure, left + width / 2, y, sizePx, paint));
    markup.push(
      textElement([text], left + width / 2, tallest + 4, TEXT_PX, { "text-anchor": "middle" }),
    );
    left += width + 10;
  }
  return { width: Math.max(0, left - 10), height: tallest + 17, markup };
}

function figureElement(
  figure: number,
  x: number,
  y: number,
  radiusPx: number,
  paint: Attributes,
): string {
  const outline =
    figure === CIRCLE ? undefined : outlineOf(SYMBOL_SHAPES[figure], [x, y], radiusPx, 0);
  const isOpen = SYMBOL_SHAPES[figure].kind === "open";
  const [name, geometry] = symbolElement({ center: [x, y], radiusPx, outline, isOpen });
  return element(name, { ...geometry, ...paint, ...(isOpen && { fill: "none" }) });
}
