import type { Regl, Texture2D } from "regl";
import type { Paint } from "../layers/layer.ts";
import { type Colors, isTranslucent, isVisible, someColor } from "../scales/color.ts";
import type { From } from "./command.ts";
import { createPalette } from "./palette.ts";

/** A style is a layer's paint on the GPU. An invisible fill or stroke is left out. */
export interface Style {
  fill?: PaintTexture;
  stroke?: PaintTexture;
  /** If the style has `widths`, this is the largest of them. */
  strokeWidthPx: number;
  widths?: Texture2D;
  dashPx?: number[];
}

export interface PaintTexture {
  palette: Texture2D;
  isOpaque: boolean;
  isTranslucent: boolean;
}

export function createStyle(
  regl: Regl,
  { fill, stroke, strokeWidthPx, strokeWidthsPx, dashPx }: Paint,
): Style {
  const texture = (colors: Colors): PaintTexture | undefined => {
    if (!someColor(colors, isVisible)) return undefined;
    return {
      palette: createPalette(regl, colors),
      isOpaque: !someColor(colors, (color) => (color & 255) < 255),
      isTranslucent: someColor(colors, isTranslucent),
    };
  };
  // A width is stored in the red and green channels.
  const widths =
    strokeWidthsPx &&
    new Uint32Array(strokeWidthsPx.length).map(
      (_, i) => (Math.round(256 * strokeWidthsPx[i]) << 16) | 255,
    );
  return {
    fill: texture(fill),
    stroke: strokeWidthPx > 0 ? texture(stroke) : undefined,
    strokeWidthPx,
    widths: widths && createPalette(regl, widths),
    dashPx,
  };
}

export function destroyStyle({ fill, stroke, widths }: Style): void {
  for (const texture of [fill?.palette, stroke?.palette, widths]) texture?.destroy();
}

/** Every pass that reads a style takes these props. */
export interface StyleProps {
  palette: Texture2D;
  widths?: Texture2D;
  /** This is half the width of the stroke, in device pixels. */
  halfStroke?: number;
  /** This holds where each part of the dash pattern ends, in device pixels. */
  dash?: number[];
  pixelRatio: number;
  /** Only this feature is drawn. The value −1 draws all features. */
  onlyFeature: number;
}

export function styleUniforms<Props extends StyleProps>(from: From<Props>): object {
  return {
    palette: from(({ palette }) => palette),
    paletteSize: from(({ palette }) => [palette.width, palette.height]),
    widths: from(({ widths }) => widths),
    widthsSize: from(({ widths }) => [widths?.width, widths?.height]),
    halfStroke: from(({ halfStroke = 0 }) => halfStroke),
    pixelRatio: from(({ pixelRatio }) => pixelRatio),
    dash: from(({ dash }) => dash),
    onlyFeature: from(({ onlyFeature }) => onlyFeature),
  };
}

/** Returns the props for a style's stroke, or nothing if it has no stroke. */
export function strokeProps(
  { stroke, widths, strokeWidthPx, dashPx }: Style,
  pixelRatio: number,
  onlyFeature = -1,
): StyleProps | undefined {
  return (
    stroke && {
      palette: stroke.palette,
      widths,
      halfStroke: (strokeWidthPx * pixelRatio) / 2,
      dash: dashPx?.map((_, i) => pixelRatio * dashPx.slice(0, i + 1).reduce((a, b) => a + b)),
      pixelRatio,
      onlyFeature,
    }
  );
}
