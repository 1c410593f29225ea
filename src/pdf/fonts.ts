/**
 * Arimo has the same glyph widths as Helvetica. It is shipped because a PDF must hold its font, and a
 * machine with no fonts would draw no text in a PNG.
 */
export const FONT_URLS = {
  regular: new URL(
    "../../node_modules/@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?no-inline",
    import.meta.url,
  ),
  bold: new URL(
    "../../node_modules/@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf?no-inline",
    import.meta.url,
  ),
  italic: new URL(
    "../../node_modules/@expo-google-fonts/arimo/400Regular_Italic/Arimo_400Regular_Italic.ttf?no-inline",
    import.meta.url,
  ),
};

/** The shipped font has all of these, and each is written from left to right. */
export const SHIPPED_CHARACTERS =
  /[\s\x20-\x7e\xa0-\u036f\u0386-\u038a\u038c\u038e-\u03a1\u03a3-\u03ce\u0400-\u04ff\u1e00-\u1eff\u2010-\u2022\u2026\u2030\u2032\u2033\u20a0-\u20b9\u2116\u2122\u2190-\u2195\u2212\u2248\u2260\u2264\u2265\ufffd]/gu;

/** Tests whether the shipped font stands for the first font of a list. */
export function isShippedFont(family: string): boolean {
  return /^'?(Helvetica|Arial|Arimo|Liberation Sans|sans-serif)'?(,|$)/i.test(family);
}
