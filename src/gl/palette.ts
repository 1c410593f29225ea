import type { Regl, Texture2D } from "regl";
import type { Colors } from "../scales/color.ts";

/** Room for sixteen million features. */
const WIDTH = 4096;

/** One texel for each feature, or one for all. */
export function createPalette(regl: Regl, colors: Colors): Texture2D {
  const list = typeof colors === "number" ? [colors] : colors;
  const width = Math.min(WIDTH, Math.max(1, list.length));
  const height = Math.max(1, Math.ceil(list.length / width));
  const data = new Uint8Array(4 * width * height);
  const texels = new DataView(data.buffer);
  for (let i = 0; i < list.length; i++) texels.setUint32(4 * i, list[i]);
  return regl.texture({ width, height, data });
}
