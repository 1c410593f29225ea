import type { Box } from "../geo/plane/box.ts";
import { translateBox } from "../geo/plane/box.ts";
import type { Viewport } from "../view/viewport.ts";
import { cornerGapPx } from "./corners.ts";
import type { FreeSpace } from "./free-space.ts";
import { LINE_HEIGHT_EM, textWidthPx, widestSizePx, wrapText } from "./text/text-metrics.ts";

export const HEADING_KINDS = ["title", "caption", "source"] as const;

export type HeadingKind = (typeof HEADING_KINDS)[number];

/** A heading is a title, a caption or a source line, broken into lines that are aligned on `x`. */
export interface Heading {
  kind: HeadingKind;
  lines: string[];
  sizePx: number;
  x: number;
  align: "start" | "middle";
  box: Box;
}

type Texts = Partial<Record<HeadingKind, string>>;

/** Each size is a share of the picture's shorter side, but no less than `minPx`. */
const SIZES = {
  title: { share: 0.0275, minPx: 16 },
  caption: { share: 0.014, minPx: 11 },
  source: { share: 0.0125, minPx: 9 },
};

const MIN_TEXT_PX = 7;
const LINE_GAP_PX = 2;

/** The title stands at the top, and the other two are stacked at the foot. */
const STACKS: HeadingKind[][] = [["title"], ["caption", "source"]];

/** Lays out some headings one above the other from y = 0, each smaller than usual by `shrinkPx`. */
function stack(
  kinds: HeadingKind[],
  texts: Texts,
  space: Viewport,
  shrinkPx: number,
  insetPx?: number,
): Heading[] {
  // Text in a band need not fit the margin round a globe, so it grows with the longer side too.
  const sidePx = insetPx
    ? Math.sqrt(space.width * space.height)
    : Math.min(space.width, space.height);
  let top = 0;
  return kinds.flatMap((kind): Heading[] => {
    const text = texts[kind];
    if (!text?.trim()) return [];
    const { share, minPx } = SIZES[kind];
    const usualPx = Math.floor(Math.max(minPx, share * sidePx));
    const sizePx = Math.max(MIN_TEXT_PX, usualPx - shrinkPx);
    const widestPx = widestSizePx(sizePx, kind === "title");
    const lines = wrapText(text, widestPx, space.width - 2 * (insetPx ?? 0));
    const widthPx = Math.max(...lines.map((line) => textWidthPx(line, widestPx)));
    const left = insetPx ?? (space.width - widthPx) / 2;
    const box: Box = [left, top, left + widthPx, top + lines.length * LINE_HEIGHT_EM * sizePx];
    top = box[3] + LINE_GAP_PX;
    return [
      {
        kind,
        lines,
        sizePx,
        box,
        x: insetPx ?? space.width / 2,
        align: insetPx ? "start" : "middle",
      },
    ];
  });
}

function heightOf(headings: Heading[]): number {
  return headings.at(-1)?.box[3] ?? 0;
}

/** Moves a stack to the top or to the foot of the picture, `insetPx` from its edge. */
function moved(headings: Heading[], { height }: Viewport, insetPx: number): Heading[] {
  const top = headings[0]?.kind === "title" ? insetPx : height - insetPx - heightOf(headings);
  return headings.map((heading) => ({ ...heading, box: translateBox(heading.box, 0, top) }));
}

/** Returns the first layout that passes a test, as its text gets smaller. */
function shrinkUntil(
  layOut: (shrinkPx: number) => Heading[],
  isGood: (headings: Heading[]) => boolean,
): Heading[] {
  for (let shrinkPx = 0; ; shrinkPx++) {
    const headings = layOut(shrinkPx);
    if (isGood(headings) || headings.every(({ sizePx }) => sizePx <= MIN_TEXT_PX)) return headings;
  }
}

/** A twentieth of the viewport is free above and below the globe, so long text shrinks to fit there. */
export function centredHeadings(texts: Texts, space: FreeSpace): Heading[] {
  const marginPx = Math.min(space.width, space.height) / 20;
  return STACKS.flatMap((kinds) =>
    shrinkUntil(
      (shrinkPx) => {
        const headings = stack(kinds, texts, space, shrinkPx);
        return moved(headings, space, Math.max(1, (marginPx - heightOf(headings)) / 2));
      },
      (headings) => headings.every(({ box }) => space.clearance(box) >= 0),
    ),
  );
}

/** A band hides no more than this share of the map's height. */
const MAX_BAND_SHARE = 0.16;

/** Over a map that fills the frame, the headings stand flush left in bands at its top and foot. */
export function headingsInBands(
  texts: Texts,
  space: Viewport,
): { headings: Heading[]; bands: Box[] } {
  const { width, height } = space;
  const insetPx = cornerGapPx(space);
  const stacks = STACKS.map((kinds) => {
    const paddingPx = kinds.includes("title") ? insetPx : 0.6 * insetPx;
    const headings = shrinkUntil(
      (shrinkPx) => stack(kinds, texts, space, shrinkPx, insetPx),
      (each) => heightOf(each) + 2 * paddingPx <= MAX_BAND_SHARE * height,
    );
    const bandPx = Math.round(heightOf(headings) + 2 * paddingPx);
    const band: Box = kinds.includes("title")
      ? [0, 0, width, bandPx]
      : [0, height - bandPx, width, height];
    return { headings: moved(headings, space, paddingPx), band };
  }).filter(({ headings }) => headings.length > 0);
  return {
    headings: stacks.flatMap(({ headings }) => headings),
    bands: stacks.map(({ band }) => band),
  };
}
