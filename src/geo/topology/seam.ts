import { joinRuns, type Run } from "../plane/rejoin.ts";
import { GRID_ANTIMERIDIAN, GRID_POLE } from "../sphere/grid.ts";

// Flat maps cut polygons open along the antimeridian and the poles. On a globe those cuts would
// show as borders. Rings here are flat lists of grid points, without the first repeated at the end.

export function runsAlongSeam(ring: number[]): boolean {
  for (let i = 0; i < ring.length; i += 2) if (isSeamEdge(ring, i)) return true;
  return false;
}

/**
 * Stitches one feature's rings together across the seam. A part of the seam that two edges cover,
 * one from each side, is removed. A part that only one edge covers is a true border and stays.
 */
export function stitchSeam(rings: number[][]): number[][] {
  const runs = rings.filter(runsAlongSeam).flatMap(cutAtSeam);
  const stitched = joinRuns(runs, traceSeam, 0, () => 0);
  return rings.filter((ring) => !runsAlongSeam(ring)).concat(stitched);
}

function isSeamEdge(ring: number[], at: number): boolean {
  return ring[at] === GRID_ANTIMERIDIAN && ring[(at + 2) % ring.length] === GRID_ANTIMERIDIAN;
}

/** Returns the runs between a ring's edges along the seam. Their positions are latitudes. */
function cutAtSeam(ring: number[]): Run[] {
  let start = 0;
  while (!isSeamEdge(ring, start)) start += 2;
  const runs: Run[] = [];
  let coordinates: number[] = [];
  for (let step = 2; step <= ring.length; step += 2) {
    const at = (start + step) % ring.length;
    coordinates.push(ring[at], ring[at + 1]);
    if (!isSeamEdge(ring, at)) continue;
    if (coordinates.length > 2)
      runs.push({ coordinates, startsAt: coordinates[1], endsAt: ring[at + 1] });
    coordinates = [];
  }
  return runs;
}

/** Adds a midpoint to a long edge, since an edge from pole to pole has no defined direction. */
function traceSeam(from: number, to: number, coordinates: number[]): void {
  if (Math.abs(to - from) > GRID_POLE)
    coordinates.push(GRID_ANTIMERIDIAN, Math.round((from + to) / 2));
}
