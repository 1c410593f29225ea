import type { Box } from "../geo/plane/box.ts";
import { padBox } from "../geo/plane/box.ts";
import type { LegendBlock, LegendItem, LegendSymbol } from "../layout/legend-blocks.ts";
import type { PlacedLegend } from "../layout/place-legend.ts";
import type { Color } from "../scales/color.ts";
import { fade, hexOf } from "../scales/color.ts";
import { CIRCLE, SYMBOL_SHAPES, shapeOutline } from "../scales/symbol-shapes.ts";
import type { Theme } from "../scales/themes.ts";
import { Ids } from "./ids.ts";
import type { Attributes } from "./markup.ts";
import { element, paintAttributes, parent, rectElement, stopElement } from "./markup.ts";
import { symbolElement } from "./symbols.ts";
import { textElement } from "./text.ts";

/**
 * Writes a legend. `index` counts the picture's legends from 0. With `hasCard`, a card hides the
 * map under the legend.
 */
export function legendMarkup(
  { label, block, scale, box, paddingPx }: PlacedLegend,
  index: number,
  theme: Theme,
  hasCard: boolean,
): string {
  const [x, y, size] = [box[0], box[1], scale].map((number) => Number(number.toFixed(2)));
  const attributes = {
    id: `legend-${index + 1}`,
    "data-legend": label,
    transform: `translate(${x} ${y})${size === 1 ? "" : ` scale(${size})`}`,
    "font-family": theme.font,
    fill: hexOf(theme.text),
  };
  const group = parent("g", attributes, blockMarkup(block));
  return hasCard ? `${cardElement(padBox(box, paddingPx), theme)}\n${group}` : group;
}

function blockMarkup({ heading, subtitle, items }: LegendBlock): string[] {
  const elements = items.map(itemMarkup);
  if (!heading && !subtitle) return elements;
  const top = heading?.heightPx ?? 0;
  return [
    heading ? textElement(heading.lines, 0, 0, heading.sizePx, { "font-weight": "bold" }) : [],
    subtitle ? textElement(subtitle.lines, 0, top - 2, subtitle.sizePx, {}) : [],
    parent(
      "g",
      { transform: `translate(0 ${top + Math.round(subtitle?.heightPx ?? 0)})` },
      elements,
    ),
  ].flat();
}

function itemMarkup(item: LegendItem): string {
  switch (item.kind) {
    case "rect": {
      const { x, y, width, height, color, cornerPx } = item;
      return element("rect", {
        x,
        y,
        width,
        height,
        ...paintAttributes("fill", color),
        rx: cornerPx,
      });
    }
    case "gradient":
      return gradientBar(item.colors, item.width, item.height);
    case "text":
      return textElement([item.text], item.x, item.top, item.sizePx, {
        "text-anchor": item.isCentered ? "middle" : undefined,
      });
    case "symbol":
      return symbolMarkup(item);
  }
}

function gradientBar(colors: Color[], width: number, height: number): string {
  const stops = colors.map((color, i) => stopElement(i / (colors.length - 1), color));
  const id = new Ids().forContent("ramp", stops.join());
  const definition = parent("defs", {}, [parent("linearGradient", { id }, stops)]);
  return `${definition}\n${element("rect", { width, height, fill: `url(#${id})` })}`;
}

const SYMBOL_PAINTS: Record<LegendSymbol["style"], (color: Color) => Attributes> = {
  solid: (color) => paintAttributes("fill", color),
  hollow: (color) => ({ fill: "none", stroke: hexOf(color), "stroke-width": 1.5 }),
  sample: (color) => ({
    ...paintAttributes("fill", fade(color, 0.12)),
    stroke: hexOf(color),
    "stroke-linejoin": "round",
  }),
};

function symbolMarkup({ shape, center, radiusPx, color, style }: LegendSymbol): string {
  const outline =
    shape === CIRCLE ? undefined : shapeOutline(SYMBOL_SHAPES[shape], center, radiusPx, 0);
  const isOpen = SYMBOL_SHAPES[shape].kind === "open";
  const [name, geometry] = symbolElement({ center, radiusPx, outline, isOpen });
  return element(name, {
    ...geometry,
    ...SYMBOL_PAINTS[style](color),
    ...(isOpen && { fill: "none" }),
  });
}

/** A card hides the map under a legend or a heading. */
export function cardElement(box: Box, theme: Theme): string {
  return rectElement(box, { rx: 5, ...paintAttributes("fill", fade(theme.background, 0.94)) });
}
