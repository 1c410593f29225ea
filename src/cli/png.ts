import { fileURLToPath } from "node:url";
import { readNumber } from "../validate/read-number.ts";
import { check, numberIn } from "../validate/schema.ts";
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

export async function pngOf(svg: string, pixelRatio = "1"): Promise<Uint8Array> {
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
  return resvg.render().asPng();
}

function parsePixelRatio(text: string): number {
  try {
    return check(numberIn(0.1, 16), readNumber(text), "--pixel-ratio");
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}
