/** A point in a plane is its x and y. In a viewport they are CSS pixels from the top left. */
export type Point = [number, number];

/** A bounding box is its left, top, right and bottom. */
export type Box = [number, number, number, number];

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

export function boxesIntersect(a: Readonly<Box>, b: Readonly<Box>): boolean {
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}

export function isInBox(x: number, y: number, box: Box): boolean {
  return x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3];
}

export function translateBox([left, top, right, bottom]: Box, x: number, y: number): Box {
  return [left + x, top + y, right + x, bottom + y];
}

/** Returns the box grown by a margin on every side. */
export function padBox([left, top, right, bottom]: Readonly<Box>, margin: number): Box {
  return [left - margin, top - margin, right + margin, bottom + margin];
}

/** Returns how far a point lies outside a box, along x and along y. */
export function gapsToBox(
  [left, top, right, bottom]: Readonly<Box>,
  [x, y]: Readonly<Point>,
): Point {
  return [Math.max(0, left - x, x - right), Math.max(0, top - y, y - bottom)];
}
