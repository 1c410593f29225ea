import { clamp } from "../geo/vector.ts";
import { hexOf } from "../scales/color.ts";
import type { Drawing } from "../scene/compile.ts";
import type { Frame } from "../view/camera.ts";
import { element, escapeText, parent } from "./markup.ts";
import { FONT_FAMILY, textWidthPx, wrapText } from "./text-metrics.ts";

const SMALLEST_TITLE_PX = 11;

/** The text of a frame. The viewer lays this over its canvas, and the export embeds it. */
export function annotationsMarkup({ scene: { title }, theme }: Drawing, frame: Frame): string {
  if (!title?.trim()) return "";
  // At zoom 1 a twentieth of the frame is clear above the globe, so a title shrinks before it wraps.
  const marginPx = Math.min(frame.width, frame.height) / 20;
  const widthPx = frame.width - 2 * marginPx;
  const fittingPx = Math.min(0.55 * marginPx, widthPx / textWidthPx(title, 1));
  const sizePx = Math.floor(
    clamp(fittingPx, Math.max(SMALLEST_TITLE_PX, 0.4 * marginPx), Infinity),
  );
  const baselinePx = Math.max(sizePx, marginPx / 2 + 0.35 * sizePx);
  const lines = wrapText(title, sizePx, widthPx).map((line, i) =>
    element("text", { x: frame.width / 2, y: baselinePx + 1.2 * sizePx * i }, escapeText(line)),
  );

  // SVG 1.1 cannot put a stroke under its own fill, so the halo is a copy.
  const halo = {
    fill: "none",
    stroke: hexOf(theme.background),
    "stroke-width": sizePx / 5,
    "stroke-opacity": 0.85,
    "stroke-linejoin": "round",
    "aria-hidden": "true",
  };
  const style = {
    "font-family": FONT_FAMILY,
    "font-size": sizePx,
    "font-weight": "bold",
    "text-anchor": "middle",
    fill: hexOf(theme.text),
  };
  return parent("g", { id: "title", ...style }, [parent("g", halo, lines), ...lines]);
}
