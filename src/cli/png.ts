import { Resvg } from "@resvg/resvg-js";
import { decodeEntities } from "../pdf/svg-tree.ts";
import { FONT_FAMILY } from "../scales/themes.ts";
import { readNumber } from "../validate/read-number.ts";
import { check, numberIn } from "../validate/schema.ts";
import { FONT_OPTIONS, fontWarnings } from "./machine-fonts.ts";
import { UsageError } from "./usage-error.ts";

/** This many RGBA pixels take one gigabyte. */
const MAX_PIXELS = 2 ** 28;

export function pngOf(svg: string, warn: (message: string) => void, pixelRatio = "1"): Uint8Array {
  const zoom = parsePixelRatio(pixelRatio);
  const resvg = new Resvg(svg, { font: FONT_OPTIONS, fitTo: { mode: "zoom", value: zoom } });
  if (resvg.width * resvg.height * zoom ** 2 > MAX_PIXELS)
    throw new Error(`a PNG can have at most ${MAX_PIXELS.toLocaleString("en")} pixels.`);
  const texts = [...svg.matchAll(/<text[^>]*>(.*?)<\/text>/gs)].map(([, content]) => content);
  const font = decodeEntities(/ font-family="([^"]*)"/.exec(svg)?.[1] ?? FONT_FAMILY);
  for (const warning of fontWarnings(texts.join(""), font, "PNG")) warn(warning);
  return resvg.render().asPng();
}

function parsePixelRatio(text: string): number {
  try {
    return check(numberIn(0.1, 16), readNumber(text), "--pixel-ratio");
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}
