// Rings in a plane are flat lists of x and y, without the first point repeated at the end.

/** Left, top, right, bottom. */
export type Box = [number, number, number, number];

export function ringContains(ring: ArrayLike<number>, x: number, y: number): boolean {
  let inside = false;
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    if (ring[i + 1] > y === ring[j + 1] > y) continue;
    const t = (y - ring[i + 1]) / (ring[j + 1] - ring[i + 1]);
    if (x < ring[i] + t * (ring[j] - ring[i])) inside = !inside;
  }
  return inside;
}

export function boundingBox(points: ArrayLike<number>): Box {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let i = 0; i < points.length; i += 2) {
    left = Math.min(left, points[i]);
    right = Math.max(right, points[i]);
    top = Math.min(top, points[i + 1]);
    bottom = Math.max(bottom, points[i + 1]);
  }
  return [left, top, right, bottom];
}

export function boxContains(outer: Readonly<Box>, inner: Readonly<Box>): boolean {
  return (
    outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3]
  );
}

/** Whatever the winding. */
export function ringArea(ring: ArrayLike<number>): number {
  let twice = 0;
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    twice += (ring[j] - ring[i]) * (ring[j + 1] + ring[i + 1] - 2 * ring[1]);
  }
  return Math.abs(twice) / 2;
}

export function centroidOf(ring: number[]): [number, number] {
  let [x, y, twiceArea] = [0, 0, 0];
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    const weight = ring[j] * ring[i + 1] - ring[i] * ring[j + 1];
    x += (ring[i] + ring[j]) * weight;
    y += (ring[i + 1] + ring[j + 1]) * weight;
    twiceArea += weight;
  }
  return [x / (3 * twiceArea), y / (3 * twiceArea)];
}

/** From a point to the nearest place on a line. */
export function distanceToLine(line: ArrayLike<number>, x: number, y: number): number {
  let least = Infinity;
  for (let i = 2; i < line.length; i += 2) {
    const dx = line[i] - line[i - 2];
    const dy = line[i + 1] - line[i - 1];
    const px = x - line[i - 2];
    const py = y - line[i - 1];
    const t = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    least = Math.min(least, (px - t * dx) ** 2 + (py - t * dy) ** 2);
  }
  return Math.sqrt(least);
}

export function boxesIntersect(a: Readonly<Box>, b: Readonly<Box>): boolean {
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}
