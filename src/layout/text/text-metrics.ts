import FONT_WIDTHS from "./font-widths.json" with { type: "json" };

export const LINE_HEIGHT_EM = 1.15;

/** A bold face is at most about this much wider than its regular one. */
const BOLD_RATIO = 1.08;

/**
 * A machine with nothing like Helvetica draws DejaVu Sans, whose usual text is up to this much
 * wider.
 */
const WIDE_FONT_RATIO = 1.2;

/**
 * Returns the font size to measure text at, where a wider fallback font could overflow the
 * viewport.
 */
export function widestSizePx(fontSizePx: number, isBold = false): number {
  return WIDE_FONT_RATIO * fontSizePx * (isBold ? BOLD_RATIO : 1);
}

/**
 * Measures text from the table of Arimo, whose widths are those of Helvetica and Arial. The page and
 * the command, which has no fonts, thus produce the same layout.
 */
export function textWidthPx(text: string, fontSizePx: number, isBold = false): number {
  const widths = isBold ? BOLD_WIDTHS : REGULAR_WIDTHS;
  let ems = 0;
  for (const character of text) ems += widths.get(character) ?? unlistedWidthEm(character, widths);
  return ems * fontSizePx;
}

const [REGULAR_WIDTHS, BOLD_WIDTHS] = [FONT_WIDTHS.regular, FONT_WIDTHS.bold].map(
  (groups) =>
    new Map(
      Object.entries(groups).flatMap(([width, characters]) =>
        Array.from(characters, (character) => [character, Number(width) / 1000] as const),
      ),
    ),
);

/** An accented letter is as wide as its base. Other scripts get their largest common width. */
function unlistedWidthEm(character: string, widths: Map<string, number>): number {
  if (/\p{M}/u.test(character)) return 0;
  if (character >= "\u2e80") return 1;
  return widths.get(character.normalize("NFD")[0]) ?? (/\p{Lu}/u.test(character) ? 0.76 : 0.64);
}

/** Wraps text greedily at spaces. With `breaksWords`, it also breaks a word that is too wide. */
export function wrapText(
  text: string,
  fontSizePx: number,
  widthPx: number,
  breaksWords = true,
): string[] {
  const fits = (line: string): boolean => textWidthPx(line.trimEnd(), fontSizePx) <= widthPx;
  return text.split("\n").flatMap((paragraph) => {
    const words = paragraph.trim().split(/(?<=\s)/);
    const lines = [""];
    for (const piece of words.flatMap((word) =>
      !breaksWords || fits(word) ? [word] : (word.match(/.\p{M}*/gu) ?? []),
    )) {
      const line = lines[lines.length - 1];
      if (line && !fits(line + piece)) lines.push(piece);
      else lines[lines.length - 1] += piece;
    }
    return lines.map((line) => line.trim());
  });
}

/** Returns the text, truncated with an ellipsis if it does not fit. */
export function truncateText(
  text: string,
  fontSizePx: number,
  widthPx: number,
  isBold = false,
): string {
  const fits = (line: string): boolean => textWidthPx(line, fontSizePx, isBold) <= widthPx;
  if (fits(text)) return text;
  const kept = [...text].slice(0, 200);
  while (kept.length > 0 && !fits(`${kept.join("")}…`)) kept.pop();
  return `${kept.join("").trimEnd()}…`;
}
