import type { Chunk } from "../../src/geo/topology/chunk.ts";
import { arcOf, ringPoints } from "../../src/geo/topology/topology.ts";

/** The source's points lie on a lattice of 2¹² grid steps, which is 38 m. */
export const SOURCE_SHIFT = 12;

/** A small ring gets a finer lattice, with at least this many cells across it. */
const MIN_CELLS = 16;

/** Rounds the points to multiples of 2 ** `shift`, which makes them take fewer bytes. */
export function snap(chunk: Chunk, shift: number): Chunk {
  const { points, arcStarts } = chunk;
  const arcShifts = shiftsOfArcs(chunk, shift);
  // The arcs that meet at a junction must all move it to the same place.
  const placeOf = (point: number): string => `${points[2 * point]},${points[2 * point + 1]}`;
  const junctionShifts = new Map<string, number>();
  arcShifts.forEach((own, arc) => {
    for (const place of [arcStarts[arc], arcStarts[arc + 1] - 1].map(placeOf))
      junctionShifts.set(place, Math.min(own, junctionShifts.get(place) ?? own));
  });
  const snapped: number[] = [];
  const starts = new Uint32Array(arcStarts.length);
  arcShifts.forEach((own, arc) => {
    const [first, last] = [arcStarts[arc], arcStarts[arc + 1] - 1];
    for (let point = first; point <= last; point++) {
      const isEnd = point === first || point === last;
      const step = 2 ** (isEnd ? (junctionShifts.get(placeOf(point)) as number) : own);
      const x = (Math.round(points[2 * point] / step) * step) | 0;
      const y = (Math.round(points[2 * point + 1] / step) * step) | 0;
      if (isEnd || x !== snapped.at(-2) || y !== snapped.at(-1)) snapped.push(x, y);
    }
    starts[arc + 1] = snapped.length / 2;
  });
  return { ...chunk, points: new Int32Array(snapped), arcStarts: starts };
}

function shiftsOfArcs(chunk: Chunk, shift: number): Uint8Array {
  const { points, ringStarts, ringArcs } = chunk;
  const shifts = new Uint8Array(chunk.arcIds.length).fill(shift);
  for (let ring = 0; ring + 1 < ringStarts.length; ring++) {
    const [first, ...others] = ringPoints(chunk, ring);
    const extentAlong = (axis: number): number =>
      others.reduce(
        (most, point) =>
          Math.max(most, Math.abs((points[2 * point + axis] - points[2 * first + axis]) | 0)),
        MIN_CELLS,
      );
    const own = Math.floor(Math.log2(Math.min(extentAlong(0), extentAlong(1)) / MIN_CELLS));
    for (const entry of ringArcs.subarray(ringStarts[ring], ringStarts[ring + 1]))
      shifts[arcOf(entry)] = Math.min(shifts[arcOf(entry)], own);
  }
  return shifts;
}
