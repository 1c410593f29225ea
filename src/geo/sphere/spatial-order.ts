/** A cube face has this many cells along its side. Each cell is about a kilometre across. */
const CELLS_PER_SIDE = 2 ** 13;

/**
 * Returns the indices of the items sorted along a Hilbert curve, so that neighbours on the sphere
 * are mostly neighbours in the list. An item has `stride` numbers, and the first three are its
 * direction.
 */
export function hilbertOrder(items: Float64Array, stride: number): Uint32Array {
  const count = items.length / stride;
  // The key goes in the high word and the index in the low one, for the native integer sort.
  const entries = new BigUint64Array(count);
  const words = new Uint32Array(entries.buffer);
  for (let i = 0; i < count; i++) {
    words[2 * i] = i;
    words[2 * i + 1] = hilbertIndex(
      items[i * stride],
      items[i * stride + 1],
      items[i * stride + 2],
    );
  }
  entries.sort();
  const order = new Uint32Array(count);
  for (let i = 0; i < count; i++) order[i] = words[2 * i];
  return order;
}

/** Returns the position of a direction along a Hilbert curve that covers each cube face in turn. */
function hilbertIndex(x: number, y: number, z: number): number {
  const ax = Math.abs(x);
  const ay = Math.abs(y);
  const az = Math.abs(z);
  if (ax >= ay && ax >= az) return hilbertIndexOnFace(x > 0 ? 0 : 3, y / ax, z / ax);
  if (ay >= az) return hilbertIndexOnFace(y > 0 ? 2 : 5, x / ay, z / ay);
  return hilbertIndexOnFace(z > 0 ? 1 : 4, x / az, y / az);
}

function hilbertIndexOnFace(face: number, u: number, v: number): number {
  let column = ((u + 1) / 2) * (CELLS_PER_SIDE - 1);
  let row = ((v + 1) / 2) * (CELLS_PER_SIDE - 1);
  let position = face;
  for (let bit = CELLS_PER_SIDE / 2; bit >= 1; bit >>= 1) {
    const right = column & bit ? 1 : 0;
    const up = row & bit ? 1 : 0;
    position = 4 * position + ((3 * right) ^ up);
    if (up) continue;
    // The curve runs through each lower quadrant mirrored in one of its diagonals.
    const previous = column;
    column = right ? ~row : row;
    row = right ? ~previous : previous;
  }
  return position;
}
