/** Cells along the side of a cube face; each is about a kilometre across. */
const SIDE = 2 ** 13;

/**
 * An order of the items (a direction in the first three of every `stride` numbers) in which
 * neighbours on the sphere are mostly neighbours in the list.
 */
export function spatialOrder(items: Float64Array, stride: number): Uint32Array {
  const count = items.length / stride;
  // The key goes in the high word and the index in the low one, for the native integer sort.
  const entries = new BigUint64Array(count);
  const words = new Uint32Array(entries.buffer);
  for (let i = 0; i < count; i++) {
    words[2 * i] = i;
    words[2 * i + 1] = curvePosition(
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

/** How far a direction lies along a Hilbert curve drawn on each face of a cube in turn. */
function curvePosition(x: number, y: number, z: number): number {
  const ax = Math.abs(x);
  const ay = Math.abs(y);
  const az = Math.abs(z);
  if (ax >= ay && ax >= az) return facePosition(x > 0 ? 0 : 3, y / ax, z / ax);
  if (ay >= az) return facePosition(y > 0 ? 2 : 5, x / ay, z / ay);
  return facePosition(z > 0 ? 1 : 4, x / az, y / az);
}

function facePosition(face: number, u: number, v: number): number {
  let column = ((u + 1) / 2) * (SIDE - 1);
  let row = ((v + 1) / 2) * (SIDE - 1);
  let position = face;
  for (let bit = SIDE / 2; bit >= 1; bit >>= 1) {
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
