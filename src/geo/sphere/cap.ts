/**
 * A bounding cap has four numbers: its centre as a unit vector, and its radius as a chord (the
 * straight-line distance from the centre to the rim). Chords obey the triangle inequality, so no
 * test needs trigonometry.
 */
export type Caps = Float64Array;

/** This is the chord radius of a cap that covers the whole sphere. */
export const WHOLE_SPHERE = 2;

/**
 * A cap with a radius over 80° is so near a hemisphere that it may not contain the edges between
 * its points.
 */
const MAX_CHORD_RADIUS = 1.29;

/**
 * Sets cap `index` to cover `items[from]` up to `items[to]`, which are unit vectors (`stride` 3)
 * or other caps (`stride` 4).
 */
export function enclose(
  caps: Caps,
  index: number,
  items: Float64Array,
  stride: 3 | 4,
  from: number,
  to: number,
): void {
  let minX = 1;
  let minY = 1;
  let minZ = 1;
  let maxX = -1;
  let maxY = -1;
  let maxZ = -1;
  for (let i = from * stride; i < to * stride; i += stride) {
    const radius = stride === 4 ? items[i + 3] : 0;
    minX = Math.min(minX, items[i] - radius);
    maxX = Math.max(maxX, items[i] + radius);
    minY = Math.min(minY, items[i + 1] - radius);
    maxY = Math.max(maxY, items[i + 1] + radius);
    minZ = Math.min(minZ, items[i + 2] - radius);
    maxZ = Math.max(maxZ, items[i + 2] + radius);
  }
  const at = 4 * index;
  const length = Math.sqrt((minX + maxX) ** 2 + (minY + maxY) ** 2 + (minZ + maxZ) ** 2);
  if (length < 1e-6) {
    caps.set([0, 0, 1, WHOLE_SPHERE], at);
    return;
  }
  caps[at] = (minX + maxX) / length;
  caps[at + 1] = (minY + maxY) / length;
  caps[at + 2] = (minZ + maxZ) / length;

  let radius = 0;
  for (let i = from * stride; i < to * stride; i += stride) {
    const distance = distanceToCenter(caps, index, items[i], items[i + 1], items[i + 2]);
    radius = Math.max(radius, stride === 4 ? distance + items[i + 3] : distance);
  }
  caps[at + 3] = radius > MAX_CHORD_RADIUS ? WHOLE_SPHERE : radius;
}

/** Returns one cap that covers all of `vectors`. */
export function boundingCap(vectors: Float64Array): Caps {
  const cap = new Float64Array(4);
  enclose(cap, 0, vectors, 3, 0, vectors.length / 3);
  return cap;
}

export function distanceToCenter(caps: Caps, index: number, x: number, y: number, z: number) {
  const at = 4 * index;
  return Math.sqrt((x - caps[at]) ** 2 + (y - caps[at + 1]) ** 2 + (z - caps[at + 2]) ** 2);
}
