/**
 * Bounding caps, four numbers each: the centre as a unit vector, and the straight-line distance
 * from there to the rim. Straight-line distances add up, so no test needs trigonometry.
 */
export type Caps = Float64Array;

/** The reach of a cap that covers the sphere. */
export const WHOLE_SPHERE = 2;

/** Past 80° from its centre a cap is too near a hemisphere to be sure to hold its points' edges. */
const LARGEST_REACH = 1.29;

/**
 * Sets cap `index` to cover `items[from]` up to `items[to]`, which are unit vectors (`stride` 3)
 * or other caps (`stride` 4).
 */
export function enclose(
  caps: Caps,
  index: number,
  items: ArrayLike<number>,
  stride: 3 | 4,
  from: number,
  to: number,
): void {
  const at = 4 * index;
  const [first, end] = [from * stride, to * stride];
  let lengthSquared = 0;
  for (let axis = 0; axis < 3; axis++) {
    let min = 1;
    let max = -1;
    for (let i = first; i < end; i += stride) {
      const reach = stride === 4 ? items[i + 3] : 0;
      min = Math.min(min, items[i + axis] - reach);
      max = Math.max(max, items[i + axis] + reach);
    }
    caps[at + axis] = min + max;
    lengthSquared += (min + max) ** 2;
  }
  if (lengthSquared < 1e-12) {
    caps.set([0, 0, 1, WHOLE_SPHERE], at);
    return;
  }
  for (let axis = 0; axis < 3; axis++) caps[at + axis] /= Math.sqrt(lengthSquared);

  let reach = 0;
  for (let i = first; i < end; i += stride) {
    const distance = distanceToCenter(caps, index, items[i], items[i + 1], items[i + 2]);
    reach = Math.max(reach, distance + (stride === 4 ? items[i + 3] : 0));
  }
  caps[at + 3] = reach > LARGEST_REACH ? WHOLE_SPHERE : reach;
}

/** The one cap that covers all of `vectors`. */
export function capOf(vectors: ArrayLike<number>): Caps {
  const cap = new Float64Array(4);
  enclose(cap, 0, vectors, 3, 0, vectors.length / 3);
  return cap;
}

export function distanceToCenter(caps: Caps, index: number, x: number, y: number, z: number) {
  const at = 4 * index;
  return Math.sqrt((x - caps[at]) ** 2 + (y - caps[at + 1]) ** 2 + (z - caps[at + 2]) ** 2);
}
