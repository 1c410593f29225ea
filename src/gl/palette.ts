import type { Regl, Texture2D } from "regl";
import type { Colors } from "../scales/color.ts";

/** A square texture of this width has room for sixteen million features. */
const MAX_TEXTURE_WIDTH = 4096;

/** Creates a texture with one texel for each feature, or a single texel for all of them. */
export function createPalette(regl: Regl, colors: Colors): Texture2D {
  const list = typeof colors === "number" ? [colors] : colors;
  const width = Math.min(MAX_TEXTURE_WIDTH, Math.max(1, list.length));
  const height = Math.max(1, Math.ceil(list.length / width));
  const data = new Uint8Array(4 * width * height);
  const texels = new DataView(data.buffer);
  for (let i = 0; i < list.length; i++) texels.setUint32(4 * i, list[i]);
  return regl.texture({ width, height, data });
}
