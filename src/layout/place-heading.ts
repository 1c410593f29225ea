import type { Box } from "../geo/plane/box.ts";
import type { FreeSpace } from "./free-space.ts";
import { LINE_HEIGHT_EM, textWidthPx, widestSizePx, wrapText } from "./text/text-metrics.ts";

/** A heading is a title or a caption, broken into lines that are centred on `x`. */
export interface Heading {
  kind: "title" | "caption";
  lines: string[];
  sizePx: number;
  x: number;
  box: Box;
}

const MIN_TEXT_PX = 7;

/**
 * Places a title or a caption. A twentieth of the viewport is free above and below the globe, so
 * long text shrinks to fit there.
 */
export function placeHeading(
  kind: Heading["kind"],
  text: string | undefined,
  space: FreeSpace,
): Heading | undefined {
  if (!text?.trim()) return undefined;
  const isTitle = kind === "title";
  const marginPx = Math.min(space.width, space.height) / 20;
  const layOut = (sizePx: number) => {
    const widestPx = widestSizePx(sizePx, isTitle);
    const lines = wrapText(text, widestPx, space.width);
    const halfWidthPx = Math.max(...lines.map((line) => textWidthPx(line, widestPx))) / 2;
    const heightPx = lines.length * LINE_HEIGHT_EM * sizePx;
    const insetPx = Math.max(1, (marginPx - heightPx) / 2);
    const top = isTitle ? insetPx : space.height - insetPx - heightPx;
    return {
      lines,
      sizePx,
      box: [
        space.width / 2 - halfWidthPx,
        top,
        space.width / 2 + halfWidthPx,
        top + heightPx,
      ] as Box,
    };
  };
  let layout = layOut(
    Math.floor(isTitle ? Math.max(16, 0.55 * marginPx) : Math.max(11, 0.28 * marginPx)),
  );
  while (space.clearance(layout.box) < 0 && layout.sizePx > MIN_TEXT_PX)
    layout = layOut(layout.sizePx - 1);

  return { kind, x: space.width / 2, ...layout };
}
