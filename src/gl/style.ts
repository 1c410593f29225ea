import type { Regl, Texture2D } from "regl";
import type { Paint } from "../marks/layer.ts";
import { type Colors, isTranslucent, isVisible, someColor } from "../scales/color.ts";
import { createPalette } from "./palette.ts";

/** A layer's colours, on the GPU. What cannot be seen is absent. */
export interface Style {
  fill?: Ink;
  stroke?: Ink;
  strokeWidthPx: number;
}

export interface Ink {
  palette: Texture2D;
  isOpaque: boolean;
  isTranslucent: boolean;
}

export function createStyle(regl: Regl, { fill, stroke, strokeWidthPx }: Paint): Style {
  const ink = (colors: Colors): Ink | undefined => {
    if (!someColor(colors, isVisible)) return undefined;
    return {
      palette: createPalette(regl, colors),
      isOpaque: !someColor(colors, (color) => (color & 255) < 255),
      isTranslucent: someColor(colors, isTranslucent),
    };
  };
  return { fill: ink(fill), stroke: strokeWidthPx > 0 ? ink(stroke) : undefined, strokeWidthPx };
}

export function destroyStyle({ fill, stroke }: Style): void {
  fill?.palette.destroy();
  stroke?.palette.destroy();
}
