/** A line in a plane is a flat list of x and y. */
export type Line = number[];

/** A ring is a closed line. Its first point is not repeated at its end. */
export type Ring = number[];

export function ringContains(ring: ArrayLike<number>, x: number, y: number): boolean {
  let inside = false;
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    if (ring[i + 1] > y === ring[j + 1] > y) continue;
    const t = (y - ring[i + 1]) / (ring[j + 1] - ring[i + 1]);
    if (x < ring[i] + t * (ring[j] - ring[i])) inside = !inside;
  }
  return inside;
}

/** Returns the area by the shoelace formula. The result is positive for either winding order. */
export function ringArea(ring: ArrayLike<number>): number {
  let twiceArea = 0;
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    twiceArea += (ring[j] - ring[i]) * (ring[j + 1] + ring[i + 1] - 2 * ring[1]);
  }
  return Math.abs(twiceArea) / 2;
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

/** Returns the distance from a point to the nearest place on a line. */
export function distanceToLine(line: ArrayLike<number>, x: number, y: number): number {
  let minSquared = Infinity;
  for (let i = 2; i < line.length; i += 2) {
    const dx = line[i] - line[i - 2];
    const dy = line[i + 1] - line[i - 1];
    const px = x - line[i - 2];
    const py = y - line[i - 1];
    const t = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    minSquared = Math.min(minSquared, (px - t * dx) ** 2 + (py - t * dy) ** 2);
  }
  return Math.sqrt(minSquared);
}
