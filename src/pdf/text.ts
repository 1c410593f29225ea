import { textWidthPx } from "../layout/text/text-metrics.ts";
import { FONT_FAMILY } from "../scales/themes.ts";
import { ANCHOR_NAMES } from "../svg/text.ts";
import { type FONT_URLS, isShippedFont, SHIPPED_CHARACTERS } from "./fonts.ts";
import type { Canvas } from "./paint.ts";
import { paintShape, setPaint } from "./paint.ts";
import type { Presentation } from "./svg-tree.ts";
import { numberOf } from "./svg-tree.ts";

/** A run is one line of text in one style, with its anchor and its baseline at (0, 0). */
export interface TextRun {
  text: string;
  font: string;
  sizePx: number;
  isBold?: boolean;
  isItalic?: boolean;
  letterSpacingPx?: number;
  anchor?: string;
}

/** Returns path data for each run, in whatever fonts the platform has. */
export type Outliner = (runs: TextRun[]) => string[] | Promise<string[]>;

export function runOf(text: string, style: Presentation): TextRun {
  return {
    text: text.replace(/\s+/g, " ").trim(),
    font: style["font-family"] ?? FONT_FAMILY,
    sizePx: numberOf(style, "font-size", 16),
    isBold: style["font-weight"] !== undefined,
    isItalic: style["font-style"] === "italic",
    letterSpacingPx: numberOf(style, "letter-spacing"),
    anchor: style["text-anchor"],
  };
}

function hasShippedGlyphs(text: string): boolean {
  return text.replace(SHIPPED_CHARACTERS, "") === "";
}

/** Other fonts cannot be had in a browser, and other scripts need shaping, so such text is drawn as outlines. */
export function needsOutline({ text, font }: TextRun): boolean {
  return !isShippedFont(font) || !hasShippedGlyphs(text);
}

export function faceOf({ isBold, isItalic }: TextRun): keyof typeof FONT_URLS {
  return isBold ? "bold" : isItalic ? "italic" : "regular";
}

/**
 * Draws a run at the origin. An outlined run has invisible text over it, so that it can still be found
 * and copied. A halo is marked as having no text, or each name would be found twice.
 */
export function paintText(
  canvas: Canvas,
  run: TextRun,
  style: Presentation,
  outline?: string,
): void {
  const { pdf } = canvas;
  const isHalo = style["aria-hidden"] === "true";
  if (outline !== undefined) {
    if (outline)
      paintShape(
        canvas,
        { name: "path", attributes: { d: outline }, children: [], text: "" },
        style,
      );
    if (isHalo) return;
  }
  const { hasFill, hasStroke } = setPaint(
    canvas,
    outline === undefined ? style : { "fill-opacity": "0" },
  );
  const isStandIn = !hasShippedGlyphs(run.text);
  const text = isStandIn
    ? "n".repeat(Math.ceil(textWidthPx(run.text, 1) / textWidthPx("n", 1)))
    : run.text;
  const options = {
    characterSpacing: run.letterSpacingPx,
    lineBreak: false,
    baseline: "alphabetic" as const,
    fill: hasFill,
    stroke: hasStroke,
  };
  const widthPx = pdf.font(faceOf(run)).fontSize(run.sizePx).widthOfString(text, options);
  const share = Math.max(0, ANCHOR_NAMES.indexOf(run.anchor ?? "start")) / 2;
  const write = (): void => void pdf.text(text, -share * widthPx, 0, options);
  if (isHalo || isStandIn) withActualText(pdf, isHalo ? "" : run.text, run.sizePx, write);
  else write();
}

/** Tells readers which text some glyphs stand for. They take its font and its direction from outside the span. */
function withActualText(
  pdf: PDFKit.PDFDocument,
  text: string,
  sizePx: number,
  write: () => void,
): void {
  const { id } = (pdf as unknown as { _font: { id: string } })._font;
  pdf
    .save()
    .scale(1, -1)
    .addContent(`/${id} ${sizePx} Tf /Span <</ActualText <${utf16Hex(text)}>>> BDC`);
  pdf.save().scale(1, -1);
  write();
  pdf.restore().addContent("EMC").restore();
}

/** Text in this form can hold no character that means anything to PDF. */
function utf16Hex(text: string): string {
  return `feff${text.replace(/[\s\S]/g, (unit) => unit.charCodeAt(0).toString(16).padStart(4, "0"))}`;
}
