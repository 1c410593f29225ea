// Writes the advance widths of the shipped font to `src/layout/text/font-widths.json`.

import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { create, type Font } from "fontkit";

/** These are Latin, Greek, Cyrillic and common punctuation. */
const RANGES = [
  [0x20, 0x17f],
  [0x391, 0x3c9],
  [0x400, 0x45f],
  [0x2010, 0x2026],
  [0x20ac, 0x20ac],
  [0x2212, 0x2212],
];

const { resolve } = createRequire(import.meta.url);
const [regular, bold] = ["400Regular", "700Bold"].map(
  (face) =>
    create(readFileSync(resolve(`@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`))) as Font,
);

/** Groups the characters by their width, in thousandths of an em. An accent adds no width. */
function widthsOf(font: Font): Record<number, string> {
  const groups: Record<number, string> = {};
  for (const [first, last] of RANGES) {
    for (let code = first; code <= last; code++) {
      const character = String.fromCodePoint(code);
      const isListed = font.hasGlyphForCodePoint(code) && character.normalize("NFD") === character;
      if (!isListed || /\p{C}/u.test(character)) continue;
      const width = Math.round(
        (1000 * font.glyphForCodePoint(code).advanceWidth) / font.unitsPerEm,
      );
      groups[width] = (groups[width] ?? "") + character;
    }
  }
  return groups;
}

const table = { regular: widthsOf(regular), bold: widthsOf(bold) };
writeFileSync(
  new URL("../src/layout/text/font-widths.json", import.meta.url),
  `${JSON.stringify(table, null, 2)}\n`,
);
