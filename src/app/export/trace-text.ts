import { contours } from "d3-contour";
import { distanceToLine } from "../../geo/plane/ring.ts";
import type { TextRun } from "../../pdf/text.ts";
import { ringsData } from "../../svg/path-data.ts";
import { ANCHOR_NAMES } from "../../svg/text.ts";

/** Text is traced at this size, so its outline is true to about a thousandth of an em. */
const TRACED_PX = 128;
const TOLERANCE_PX = 0.15;

/** A page cannot read the machine's fonts, so this draws a run on a canvas and traces its edge by marching squares. */
export function traceText({
  text,
  font,
  sizePx,
  isBold,
  isItalic,
  letterSpacingPx = 0,
  anchor = "start",
}: TextRun): string {
  const canvas = document.createElement("canvas");
  const context = canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
  const scale = sizePx / TRACED_PX;
  const style = {
    font: `${isItalic ? "italic" : ""} ${isBold ? "bold" : ""} ${TRACED_PX}px ${font}`,
    letterSpacing: `${letterSpacingPx / scale}px`,
  };
  const advance = Object.assign(context, style).measureText(text).width;
  const [left, baseline] = [TRACED_PX / 2, 1.3 * TRACED_PX];
  const { width, height } = Object.assign(canvas, {
    width: Math.ceil(advance + 2 * left),
    height: 2 * TRACED_PX,
  });
  Object.assign(context, style).fillText(text, left, baseline);
  const { data } = context.getImageData(0, 0, width, height);
  const coverage = Array.from({ length: width * height }, (_, i) => data[4 * i + 3]);
  const origin = left + (ANCHOR_NAMES.indexOf(anchor) * advance) / 2;
  const rings = contours().size([width, height]).contour(coverage, 127.5).coordinates.flat();
  return ringsData(
    rings.map((ring) =>
      thinned(ring).flatMap(([x, y]) => [scale * (x - origin), scale * (y - baseline)]),
    ),
    3,
  );
}

/** Keeps a point only where the line from the last kept one would stray from those between. */
function thinned(ring: number[][]): number[][] {
  let start = 0;
  return ring.filter((_, i) => {
    const chord = [...ring[start], ...(ring[i + 1] ?? ring[i])];
    const isKept =
      i === 0 ||
      ring.slice(start + 1, i + 1).some(([x, y]) => distanceToLine(chord, x, y) > TOLERANCE_PX);
    if (isKept) start = i;
    return isKept;
  });
}
