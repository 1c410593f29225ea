import { fileURLToPath } from "node:url";
import { readNumber } from "../validate/read-number.ts";
import { check, numberIn } from "../validate/schema.ts";
import { quote } from "../validate/suggest.ts";
import { UsageError } from "./usage-error.ts";

/**
 * Arimo has the same glyph widths as Helvetica. It is bundled because a machine with no fonts would
 * otherwise draw no text.
 */
const FONT_URLS = [
  new URL(
    "../../node_modules/@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?no-inline",
    import.meta.url,
  ),
  new URL(
    "../../node_modules/@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf?no-inline",
    import.meta.url,
  ),
  new URL(
    "../../node_modules/@expo-google-fonts/arimo/400Regular_Italic/Arimo_400Regular_Italic.ttf?no-inline",
    import.meta.url,
  ),
];

/** This many RGBA pixels take one gigabyte. */
const MAX_PIXELS = 2 ** 28;

export async function pngOf(
  svg: string,
  warn: (message: string) => void,
  pixelRatio = "1",
): Promise<Uint8Array> {
  const zoom = parsePixelRatio(pixelRatio);
  const { Resvg } = await import("@resvg/resvg-js").catch(() => {
    throw new Error("writing PNG needs one more package: npm install @resvg/resvg-js");
  });
  const font = {
    fontFiles: FONT_URLS.map((url) => fileURLToPath(url)),
    sansSerifFamily: "Arimo",
    defaultFontFamily: "Arimo",
  };
  const resvg = new Resvg(svg, { font, fitTo: { mode: "zoom", value: zoom } });
  if (resvg.width * resvg.height * zoom ** 2 > MAX_PIXELS)
    throw new Error(`a PNG can have at most ${MAX_PIXELS.toLocaleString("en")} pixels.`);
  const missing = missingGlyphs(svg, (markup) => new Resvg(markup, { font }).toString());
  if (missing.length > 0)
    warn(
      `No font on this machine has ${missing.slice(0, 8).map(quote).join(", ")}${missing.length > 8 ? ", …" : ","} so the PNG shows boxes there. Install one, such as Noto Sans, or write an SVG.`,
    );
  return resvg.render().asPng();
}

/** The shipped font has all of these. */
const SHIPPED_CHARACTERS =
  /[\0-\u024f\u0370-\u04ff\u2010-\u2026\u2212\u2264\u2265\p{M}\p{Z}\p{Cf}]/gu;
/** No font has a glyph for this private character, so it is drawn as the box that stands for a missing one. */
const NO_GLYPH = "\u{10fffd}";

/** Returns the characters of a picture's text that are drawn as boxes. `outline` turns SVG text into paths. */
function missingGlyphs(svg: string, outline: (markup: string) => string): string[] {
  const texts = [...svg.matchAll(/<text[^>]*>(.*?)<\/text>/gs)].map(([, content]) => content);
  const characters = [...new Set(texts.join("").replace(SHIPPED_CHARACTERS, ""))];
  if (characters.length === 0) return [];
  const samples = [NO_GLYPH, ...characters].map(
    (character, i) =>
      `<text id="c${i}" y="20" font-size="20" font-family="Arimo">${character}</text>`,
  );
  const outlined = outline(
    `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40">${samples.join("")}</svg>`,
  );
  const [box, ...glyphs] = samples.map(
    (_, i) => new RegExp(`id="c${i}".*? d="([^"]*)"`, "s").exec(outlined)?.[1],
  );
  return characters.filter((_, i) => glyphs[i] === box);
}

function parsePixelRatio(text: string): number {
  try {
    return check(numberIn(0.1, 16), readNumber(text), "--pixel-ratio");
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}
