import type { TextLayer } from "../layers/layer.ts";
import type { Label } from "../layout/text/declutter.ts";
import { LINE_HEIGHT_EM } from "../layout/text/text-metrics.ts";
import { type Color, colorAt, isVisible } from "../scales/color.ts";
import type { LayerMarkup } from "./identity.ts";
import { type Attributes, element, escapeText, paintAttributes, parent } from "./markup.ts";

/** This is the distance from the middle of a line down to its baseline. */
const BASELINE_EM = 0.35;

export const ANCHOR_NAMES = ["start", "middle", "end"];

export function textMarkup(layer: TextLayer, labels: Label[]): LayerMarkup {
  const { isBold, anchor } = layer.font;
  const write = ({ lines, sizePx, box }: Label, attributes: Attributes): string =>
    textElement(lines, box[0] + anchor[0] * (box[2] - box[0]), box[1], sizePx, attributes);
  const texts = labels.map((label) => {
    const text = write(label, paintAttributes("fill", colorAt(layer.fill, label.feature)));
    const { name, title = name } = layer.features?.describe(label.feature) ?? {};
    // The title goes outside the text element, because some editors would show it as text.
    return title
      ? element("g", { "data-name": name }, element("title", {}, escapeText(title)) + text)
      : text;
  });
  const halos = labels.map((label) => write(label, { "stroke-width": label.sizePx / 4.5 }));
  return {
    shared: {
      "font-weight": isBold ? "bold" : undefined,
      "text-anchor": ANCHOR_NAMES[2 * anchor[0]],
      "pointer-events": layer.features ? undefined : "none",
    },
    elements: [haloGroup(layer.halo, halos), ...texts],
  };
}

/** Writes lines of text. `top` is the top of the first line. */
export function textElement(
  lines: string[],
  x: number,
  top: number,
  sizePx: number,
  attributes: Attributes = {},
): string {
  const baseline = (line: number): number =>
    top + sizePx * (LINE_HEIGHT_EM * (line + 0.5) + BASELINE_EM);
  const content =
    lines.length === 1
      ? escapeText(lines[0])
      : lines
          .map((line, i) => element("tspan", { x, y: baseline(i) }, escapeText(line) || " "))
          .join(" ");
  return element("text", { x, y: baseline(0), "font-size": sizePx, ...attributes }, content);
}

/** SVG 1.1 cannot put a stroke under its own fill, so a halo is a copy of its text. */
export function haloGroup(color: Color, copies: string[]): string {
  const style = {
    fill: "none",
    ...paintAttributes("stroke", color),
    "stroke-linejoin": "round",
    "aria-hidden": "true",
  };
  return isVisible(color) && copies.length > 0 ? parent("g", style, copies) : "";
}
