import { heightOfLevel, levelOfHeight } from "../../../src/geo/generate/height-codec.ts";
import { clamp } from "../../../src/geo/sphere/vector.ts";

/** The plains are blurred over this many cells to each side. */
const RADIUS_CELLS = 4;
/** Ground that varies by less than the first of these is a plain, and by more than the second is hills. */
const ROUGHNESS_METRES = [22, 70];

/**
 * Over much of the land, ETOPO5 was filled in from a coarser grid, and has square terraces. This
 * blurs the plains, where they show, and leaves the hills and the sea as they are.
 */
export function smoothTerraces(levels: Uint8Array, columns: number): Uint8Array {
  const table = Float32Array.from({ length: 256 }, (_, level) => Math.max(0, heightOfLevel(level)));
  const metres = new Float32Array(levels).map((level) => table[level]);
  const blur = (values: Float32Array): Float32Array => boxBlur(boxBlur(values, 1), columns);
  const smooth = blur(blur(metres));
  const roughness = blur(metres.map((height, cell) => Math.abs(height - smooth[cell])));
  const [plain, hills] = ROUGHNESS_METRES;
  return levels.map((level, cell) => {
    if (metres[cell] === 0) return level;
    const kept = clamp((roughness[cell] - plain) / (hills - plain), 0, 1);
    return Math.round(levelOfHeight(smooth[cell] + kept * (metres[cell] - smooth[cell])));
  });
}

/** Takes a running mean of the cells that are `stride` apart. A row runs on into the next, as the world does. */
function boxBlur(values: Float32Array, stride: number): Float32Array {
  const result = new Float32Array(values.length);
  for (let cell = 0; cell < values.length; cell++) {
    let sum = 0;
    for (let at = cell - RADIUS_CELLS * stride; at <= cell + RADIUS_CELLS * stride; at += stride)
      sum += values[at >= 0 && at < values.length ? at : cell];
    result[cell] = sum / (2 * RADIUS_CELLS + 1);
  }
  return result;
}
