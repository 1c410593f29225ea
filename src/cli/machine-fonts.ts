import { fileURLToPath } from "node:url";
import { Resvg } from "@resvg/resvg-js";
import { FONT_URLS, isShippedFont, SHIPPED_CHARACTERS } from "../pdf/fonts.ts";
import type { SvgNode } from "../pdf/svg-tree.ts";
import { nodesById, parseSvg } from "../pdf/svg-tree.ts";
import type { TextRun } from "../pdf/text.ts";
import { GENERIC_FAMILY } from "../scales/own-theme.ts";
import { element, escapeText } from "../svg/markup.ts";
import { quote } from "../validate/suggest.ts";

/** resvg draws text in the shipped font, and in this machine's fonts where that has no glyph. */
export const FONT_OPTIONS = {
  fontFiles: Object.values(FONT_URLS).map((url) => fileURLToPath(url)),
  sansSerifFamily: "Arimo",
  defaultFontFamily: "Arimo",
};

/** Returns the outlines of some text for a PDF, and warns of what this machine's fonts lack. */
export function outlineText(runs: TextRun[], warn: (message: string) => void): string[] {
  for (const warning of fontWarnings(runs.map(({ text }) => text).join(""), runs[0].font, "PDF"))
    warn(warning);
  return outlinesOf(runs);
}

function outlinesOf(runs: TextRun[]): string[] {
  const texts = runs.map(({ text, font, sizePx, isBold, isItalic, letterSpacingPx, anchor }, i) =>
    element(
      "text",
      {
        id: `run-${i}`,
        "font-family": font,
        "font-size": sizePx,
        "font-weight": isBold ? "bold" : undefined,
        "font-style": isItalic ? "italic" : undefined,
        "letter-spacing": letterSpacingPx,
        "text-anchor": anchor,
      },
      escapeText(text),
    ),
  );
  const svg = element(
    "svg",
    { xmlns: "http://www.w3.org/2000/svg", width: 1, height: 1 },
    texts.join(""),
  );
  const nodes = nodesById(parseSvg(new Resvg(svg, { font: FONT_OPTIONS }).toString()));
  const pathsIn = (node?: SvgNode): string =>
    (node?.attributes.d ?? "") + (node?.children.map(pathsIn).join("") ?? "");
  return runs.map((_, i) => pathsIn(nodes.get(`run-${i}`)));
}

/** No font has a glyph for this private character, so it is drawn as the box that stands for a missing one. */
const NO_GLYPH = "\u{10fffd}";

const MAX_LISTED = 8;

/** Says if this machine lacks a picture's own font, or has no glyph for some of its text. */
export function fontWarnings(text: string, font: string, format: string): string[] {
  const characters = [...new Set(text.replace(SHIPPED_CHARACTERS, ""))];
  if (characters.length === 0 && isShippedFont(font)) return [];
  const [name] = font.replaceAll("'", "").split(",");
  const run = (sample: string, family = "Arimo"): TextRun => ({
    text: sample,
    font: family,
    sizePx: 20,
  });
  const [own, usual, box, ...glyphs] = outlinesOf([
    run("Rag", `'${name}', Arimo`),
    run("Rag"),
    ...[NO_GLYPH, ...characters].map((character) => run(character)),
  ]);
  const missing = characters.filter((_, i) => glyphs[i] === box);
  const listed =
    missing.slice(0, MAX_LISTED).map(quote).join(", ") +
    (missing.length > MAX_LISTED ? ", …" : ",");
  const lacksFont = own === usual && !isShippedFont(font) && !GENERIC_FAMILY.test(name);
  return [
    ...(lacksFont
      ? [`This machine has no font called ${quote(name)}, so the ${format} uses another.`]
      : []),
    ...(missing.length > 0
      ? [
          `No font on this machine has ${listed} so the ${format} shows boxes there. Install one, such as Noto Sans, or write an SVG.`,
        ]
      : []),
  ];
}
