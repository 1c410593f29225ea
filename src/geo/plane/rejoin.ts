/** A run is a piece of a ring with both ends on a boundary. Its coordinates are a flat list. */
export interface Run {
  coordinates: number[];
  /** These two positions say how far along the boundary each end lies. */
  startsAt: number;
  endsAt: number;
}

/** A boundary is a closed curve that rings were cut along. Its positions go from 0 to `length`. */
export interface Boundary {
  length: number;
  /** Tests whether the boundary is inside the polygon at a position, which may exceed `length`. */
  isInside(position: number): boolean;
  /** Appends the boundary's own points strictly between two positions, in either direction. */
  trace(from: number, to: number, coordinates: number[]): void;
}

/**
 * Closes runs into rings along the boundary that cut them.
 *
 *       ╭──a───b──╮      Going round, the boundary passes in and out of the polygon at each end
 *       │  ╰───╯  c      of a run. So one point test settles whether a–b and c–d close the
 *       ╰───────d─╯      rings, or b–c and d–a. Neither winding nor self-crossings matter.
 */
export function closeAlong(boundary: Boundary, runs: Run[]): number[][] {
  const { length } = boundary;
  if (runs.length === 0) {
    if (!boundary.isInside(OFF_CENTER * length)) return [];
    const ring: number[] = [];
    boundary.trace(-1e-9, length - 1e-9, ring);
    return [ring];
  }
  return joinRuns(runs, boundary.trace, length, (positions) => {
    const gapAfter = (i: number): number =>
      (positions[i + 1] ?? positions[0] + length) - positions[i];
    // The point-in-polygon test is most reliable far from any run.
    let widest = 0;
    for (let i = 1; i < positions.length; i++) if (gapAfter(i) > gapAfter(widest)) widest = i;
    const inside = boundary.isInside(positions[widest] + OFF_CENTER * gapAfter(widest));
    return inside ? widest % 2 : (widest + 1) % 2;
  });
}

/** This fraction is near a half, but it avoids the points that symmetric shapes touch. */
const OFF_CENTER = 0.4863;

/**
 * Links runs into rings by pairing each end with a neighbour along the boundary. The first end
 * pairs with the second. If `firstPair` returns 1, the second pairs with the third instead, and the
 * last with the first.
 */
export function joinRuns(
  runs: Run[],
  trace: Boundary["trace"],
  length: number,
  firstPair: (sortedPositions: number[]) => number,
): number[][] {
  // Run `i` has the ends `2i` and `2i + 1`.
  const positions = runs.flatMap((run) => [run.startsAt, run.endsAt]);
  const sorted = positions.map((_, end) => end).sort((a, b) => positions[a] - positions[b]);
  const partner: number[] = new Array(positions.length);
  const travel: number[] = new Array(positions.length);
  for (let i = firstPair(sorted.map((end) => positions[end])); i < sorted.length; i += 2) {
    const wraps = i + 1 === sorted.length;
    const [a, b] = [sorted[i], sorted[wraps ? 0 : i + 1]];
    partner[a] = b;
    partner[b] = a;
    travel[a] = positions[b] - positions[a] + (wraps ? length : 0);
    travel[b] = -travel[a];
  }

  const rings: number[][] = [];
  const used = new Uint8Array(runs.length);
  for (let first = 0; first < runs.length; first++) {
    const ring: number[] = [];
    for (let end = 2 * first; !used[end >> 1]; end = partner[end ^ 1]) {
      used[end >> 1] = 1;
      appendPoints(ring, runs[end >> 1].coordinates, end % 2 === 1);
      trace(positions[end ^ 1], positions[end ^ 1] + travel[end ^ 1], ring);
    }
    if (ring.length > 0) rings.push(ring);
  }
  return rings;
}

function appendPoints(to: number[], points: number[], backwards: boolean): void {
  if (backwards) for (let i = points.length - 2; i >= 0; i -= 2) to.push(points[i], points[i + 1]);
  else for (let i = 0; i < points.length; i += 2) to.push(points[i], points[i + 1]);
}

/** Merges the first and the last run, for a ring whose first point is not on the boundary. */
export function mergeAroundStart(runs: Run[]): void {
  const last = runs.pop() as Run;
  runs[0] = {
    coordinates: last.coordinates.concat(runs[0].coordinates.slice(2)),
    startsAt: last.startsAt,
    endsAt: runs[0].endsAt,
  };
}
