import type { Box } from "../geo/plane/box.ts";
import type { Scalebar } from "../layers/furniture.ts";
import type { Panel } from "../layers/renderer.ts";
import { frameOnLocator } from "../layout/furniture.ts";
import { measureBar } from "../layout/scalebar.ts";
import { fade, hexOf } from "../scales/color.ts";
import type { Theme } from "../scales/themes.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import type { Camera } from "../view/camera.ts";
import type { Attributes } from "./markup.ts";
import { element, parent } from "./markup.ts";
import { linesData } from "./path-data.ts";
import { haloGroup, textElement } from "./text.ts";

/** Writes the outline of the main camera's frame on a locator's globe. */
export function locatorFrameMarkup(
  main: Camera,
  inset: Panel,
  { theme, highlight }: Drawing,
): string {
  const d = linesData(frameOnLocator(main, inset.camera));
  // A highlighted country has the accent already.
  const color = highlight.length > 0 ? theme.text : theme.accent;
  const style = {
    fill: "none",
    stroke: hexOf(color),
    "stroke-width": 1.4,
    "stroke-linejoin": "round",
  };
  return d && element("path", { "data-frame": "true", ...style, d });
}

export function scalebarMarkup(
  { units, corner }: Scalebar,
  box: Box,
  camera: Camera,
  theme: Theme,
  id: string,
): string {
  const [left, top, right, bottom] = box;
  const { km, lengthPx, label } = measureBar(camera, units, right - left);
  const x = corner.endsWith("left") ? left : right - lengthPx;
  const sizePx = (bottom - top) / 2;
  const [y, tickPx] = [bottom - 1, 0.5 * sizePx];
  const d = linesData([[x, y - tickPx, x, y, x + lengthPx, y, x + lengthPx, y - tickPx]], 2);
  const write = (attributes: Attributes): string =>
    textElement([label], x + lengthPx / 2, top + 0.45 * sizePx, sizePx, attributes);
  const attributes = {
    id,
    "data-mark": "scalebar",
    "data-km": String(Number(km.toPrecision(6))),
    "data-px": lengthPx,
    "font-family": theme.font,
    "text-anchor": "middle",
  };
  return parent("g", attributes, [
    haloGroup(fade(theme.background, 0.85), [
      element("path", { "stroke-width": 4, "stroke-linecap": "round", d }),
      write({ "stroke-width": sizePx / 3.5 }),
    ]),
    element("path", { fill: "none", stroke: hexOf(theme.text), "stroke-width": 1.3, d }),
    write({ fill: hexOf(theme.text) }),
  ]);
}
