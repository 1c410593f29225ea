export const FONT_FAMILY = "Helvetica, Arial, sans-serif";

/**
 * About how wide text is. It is reckoned from the characters alone, so that the page and the
 * command, which has no fonts, lay it out alike.
 */
export function textWidthPx(text: string, fontSizePx: number): number {
  let ems = 0;
  for (const character of text) ems += widthEm(character);
  return ems * fontSizePx;
}

function widthEm(character: string): number {
  if (/\p{M}/u.test(character)) return 0;
  if (/[ .,:;'!|()ijlftrI-]/.test(character)) return 0.32;
  if (/[mwMW@%\u2e80-\u{10ffff}]/u.test(character)) return 1;
  return /\p{Lu}/u.test(character) ? 0.74 : 0.6;
}

/** Breaks text into lines at spaces, and within a word that is itself too wide. */
export function wrapText(text: string, fontSizePx: number, widthPx: number): string[] {
  const fits = (line: string): boolean => textWidthPx(line.trimEnd(), fontSizePx) <= widthPx;
  return text.split("\n").flatMap((paragraph) => {
    const words = paragraph.trim().split(/(?<=\s)/);
    const lines = [""];
    for (const piece of words.flatMap((word) =>
      fits(word) ? [word] : (word.match(/.\p{M}*/gu) ?? []),
    )) {
      const line = lines[lines.length - 1];
      if (line && !fits(line + piece)) lines.push(piece);
      else lines[lines.length - 1] += piece;
    }
    return lines.map((line) => line.trim());
  });
}
