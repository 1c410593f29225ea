export const FONT_FAMILY = "Helvetica, Arial, sans-serif";

export const LINE_HEIGHT_EM = 1.15;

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
 * Estimates the width of text from its characters alone, so that the page and the command, which
 * has no fonts, produce the same layout.
 */
export function textWidthPx(text: string, fontSizePx: number, isBold = false): number {
  let ems = 0;
  for (const character of text) ems += widthEm(character);
  return ems * fontSizePx * (isBold ? BOLD_RATIO : 1);
}

/**
 * Returns a character's width in Helvetica, rounded up. For other scripts it returns the largest
 * common width.
 */
function widthEm(character: string): number {
  if (/[ .,:;'!|ijlftI]/.test(character)) return 0.28;
  if (/[r()-]/.test(character)) return 0.34;
  if (/[mwMW@%—…\u2e80-\u{10ffff}]/u.test(character)) return /[mw]/.test(character) ? 0.84 : 1;
  if (/[a-z\d]/.test(character)) return 0.56;
  if (/\p{M}/u.test(character)) return 0;
  return /\p{Lu}/u.test(character) ? 0.76 : 0.64;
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
