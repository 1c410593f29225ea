import type { Box } from "../geo/plane/ring.ts";
import { fade } from "../scales/color.ts";
import type { Drawing } from "../scene/compile/compile.ts";
import { paintAttributes, parent } from "../svg/markup.ts";
import { haloGroup, textElement } from "../svg/text.ts";
import type { Annotation, Room } from "./annotations.ts";
import {
  FONT_FAMILY,
  LINE_HEIGHT_EM,
  textWidthPx,
  widestSizePx,
  wrapText,
} from "./text/text-metrics.ts";

const SMALLEST_TEXT_PX = 7;

/** A twentieth of the frame is clear above and below the globe, so long text shrinks to fit there. */
export function placeHeading(
  kind: "title" | "caption",
  { scene, theme }: Drawing,
  viewport: Room,
): Annotation | undefined {
  const text = scene[kind];
  if (!text?.trim()) return undefined;
  const isTitle = kind === "title";
  const marginPx = Math.min(viewport.width, viewport.height) / 20;
  const layOut = (sizePx: number) => {
    const widestPx = widestSizePx(sizePx, isTitle);
    const lines = wrapText(text, widestPx, viewport.width);
    const half = Math.max(...lines.map((line) => textWidthPx(line, widestPx))) / 2;
    const heightPx = lines.length * LINE_HEIGHT_EM * sizePx;
    const inset = Math.max(1, (marginPx - heightPx) / 2);
    const top = isTitle ? inset : viewport.height - inset - heightPx;
    return {
      lines,
      sizePx,
      box: [viewport.width / 2 - half, top, viewport.width / 2 + half, top + heightPx] as Box,
    };
  };
  let layout = layOut(
    Math.floor(isTitle ? Math.max(16, 0.55 * marginPx) : Math.max(11, 0.28 * marginPx)),
  );
  while (viewport.clearance(layout.box) < 0 && layout.sizePx > SMALLEST_TEXT_PX)
    layout = layOut(layout.sizePx - 1);

  const { lines, sizePx, box } = layout;
  const style = {
    id: kind,
    "font-family": FONT_FAMILY,
    "font-weight": isTitle ? "bold" : undefined,
    "text-anchor": "middle",
  };
  const write = (attributes: Parameters<typeof textElement>[4]): string =>
    textElement(lines, viewport.width / 2, box[1], sizePx, attributes);
  const halo = haloGroup(fade(theme.background, 0.85), [write({ "stroke-width": sizePx / 4.5 })]);
  return {
    box,
    markup: parent("g", style, [
      halo,
      write(paintAttributes("fill", fade(theme.text, isTitle ? 1 : 0.75))),
    ]),
  };
}
