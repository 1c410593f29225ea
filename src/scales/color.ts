import { color as parseCss } from "d3-color";

/** A colour packs red, green, blue and opacity into one byte each: `0xRRGGBBAA`. */
export type Color = number;

/** This is one colour for all features, or one colour for each. */
export type Colors = Color | Uint32Array;

export const NO_COLOR: Color = 0;

/** Parses a CSS colour or `none`. It returns undefined for anything else. */
export function parseColor(css: string): Color | undefined {
  if (css.trim().toLowerCase() === "none") return NO_COLOR;
  const rgb = parseCss(css)?.rgb().clamp();
  if (!rgb) return undefined;
  return ((rgb.r << 24) | (rgb.g << 16) | (rgb.b << 8) | Math.round(255 * rgb.opacity)) >>> 0;
}

export function colorAt(colors: Colors, feature: number): Color {
  return typeof colors === "number" ? colors : colors[feature];
}

export function someColor(colors: Colors, test: (color: Color) => boolean): boolean {
  return typeof colors === "number" ? test(colors) : colors.some(test);
}

export function opacityOf(color: Color): number {
  return (color & 255) / 255;
}

export function isVisible(color: Color): boolean {
  return (color & 255) > 0;
}

export function isTranslucent(color: Color): boolean {
  return isVisible(color) && (color & 255) < 255;
}

/** Returns the same colours with their opacity multiplied by `opacity`. */
export function fade<Faded extends Colors>(colors: Faded, opacity: number): Faded {
  const fadeOne = (color: Color): Color =>
    color - (color & 255) + Math.round((color & 255) * opacity);
  return (typeof colors === "number" ? fadeOne(colors) : colors.map(fadeOne)) as Faded;
}

/** Interpolates linearly between two colours. */
export function mix(from: Color, to: Color, fraction: number): Color {
  const [a, b] = [channelsOf(from), channelsOf(to)];
  return a.reduce(
    (color, start, i) => 256 * color + Math.round(255 * (start + fraction * (b[i] - start))),
    0,
  );
}

/** Formats a colour as `#rrggbb`, without its opacity. */
export function hexOf(color: Color): string {
  return `#${(color >>> 8).toString(16).padStart(6, "0")}`;
}

/** Returns red, green, blue and opacity, each from 0 to 1. */
export function channelsOf(color: Color): number[] {
  return [24, 16, 8, 0].map((shift) => ((color >>> shift) & 255) / 255);
}

/** Parses a colour in a cell of data, where six hexadecimal digits often have no # before them. */
export function parseDataColor(text: string): Color | undefined {
  return parseColor(/^[\da-f]{6}$/i.test(text) ? `#${text}` : text);
}
