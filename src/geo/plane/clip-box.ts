import type { Box } from "./box.ts";
import { boundingBox, boxContains, isInBox } from "./box.ts";
import { type Boundary, closeAlong, mergeAroundStart, type Run } from "./rejoin.ts";
import { ringContains } from "./ring.ts";

/** Returns the part of an even-odd polygon that is inside a box, closed along the box's sides. */
export function clipRingsToBox(rings: number[][], box: Box): number[][] {
  const whole: number[][] = [];
  const others: number[][] = [];
  for (const ring of rings) (boxContains(box, boundingBox(ring)) ? whole : others).push(ring);
  if (others.length === 0) return whole;

  const runs = others.flatMap((ring) => {
    const pieces = runsInside([...ring, ring[0], ring[1]], box);
    if (pieces.length > 1 && Number.isNaN(pieces[0].startsAt)) mergeAroundStart(pieces);
    return pieces;
  });
  return closeAlong(boxBoundary(box, others), runs).concat(whole);
}

export function clipLineToBox(line: number[], box: Box): number[][] {
  return boxContains(box, boundingBox(line))
    ? [line]
    : runsInside(line, box).map((run) => run.coordinates);
}

/** Returns the runs inside a box. An end of the line is not on the box, so its position is NaN. */
function runsInside(line: number[], box: Box): Run[] {
  const runs: Run[] = [];
  let run: Run | undefined;
  if (isInBox(line[0], line[1], box)) {
    run = { coordinates: [line[0], line[1]], startsAt: NaN, endsAt: NaN };
    runs.push(run);
  }
  for (let i = 2; i < line.length; i += 2) {
    const endsInside = isInBox(line[i], line[i + 1], box);
    if (run && endsInside) {
      run.coordinates.push(line[i], line[i + 1]);
      continue;
    }
    const [enter, leave] = clipEdgeToBox(box, line, i);
    if (!run) {
      if (!endsInside && enter >= leave) continue;
      run = startRun(box, pointOnEdge(line, i, enter));
      runs.push(run);
    }
    if (endsInside) {
      run.coordinates.push(line[i], line[i + 1]);
    } else {
      endRun(run, box, pointOnEdge(line, i, leave));
      run = undefined;
    }
  }
  return runs;
}

/**
 * Clips the edge that ends at `i` with the Liang–Barsky algorithm. Returns the fractions of the
 * edge at which it enters and leaves the box. If it misses the box, they are out of order.
 */
export function clipEdgeToBox(box: Box, line: number[], i: number): [number, number] {
  const [enterX, leaveX] = clipToSlab(line[i - 2], line[i] - line[i - 2], box[0], box[2]);
  const [enterY, leaveY] = clipToSlab(line[i - 1], line[i + 1] - line[i - 1], box[1], box[3]);
  return [Math.max(0, enterX, enterY), Math.min(1, leaveX, leaveY)];
}

export function pointOnEdge(line: number[], i: number, fraction: number): number[] {
  return [i - 2, i - 1].map((at) => line[at] + fraction * (line[at + 2] - line[at]));
}

export function startRun(box: Box, [x, y]: number[]): Run {
  return { coordinates: [x, y], startsAt: perimeterPosition(box, x, y), endsAt: NaN };
}

export function endRun(run: Run, box: Box, [x, y]: number[]): void {
  run.coordinates.push(x, y);
  run.endsAt = perimeterPosition(box, x, y);
}

/** Returns the fractions of a step at which it enters and leaves the range from `min` to `max`. */
function clipToSlab(from: number, step: number, min: number, max: number): [number, number] {
  if (step === 0) return from >= min && from <= max ? [0, 1] : [1, 0];
  const [a, b] = [(min - from) / step, (max - from) / step];
  return step > 0 ? [a, b] : [b, a];
}

/** Returns a position from 0 to 4, clockwise from the top left. Each side has the length 1. */
function perimeterPosition([left, top, right, bottom]: Box, x: number, y: number): number {
  const u = (x - left) / (right - left);
  const v = (y - top) / (bottom - top);
  const nearest = Math.min(v, 1 - u, 1 - v, u);
  if (nearest === v) return u;
  if (nearest === 1 - u) return 1 + v;
  return nearest === 1 - v ? 3 - u : 4 - v;
}

export function boxBoundary([left, top, right, bottom]: Box, rings: number[][]): Boundary {
  const xs = [left, right, right, left];
  const ys = [top, top, bottom, bottom];
  return {
    length: 4,
    isInside(position) {
      const [from, to, t] = [Math.floor(position) & 3, Math.floor(position + 1) & 3, position % 1];
      const x = xs[from] + t * (xs[to] - xs[from]);
      const y = ys[from] + t * (ys[to] - ys[from]);
      return rings.filter((ring) => ringContains(ring, x, y)).length % 2 === 1;
    },
    trace(from, to, coordinates) {
      const step = to > from ? 1 : -1;
      const first = step > 0 ? Math.floor(from) + 1 : Math.ceil(from) - 1;
      for (let corner = first; corner * step < to * step; corner += step) {
        coordinates.push(xs[corner & 3], ys[corner & 3]);
      }
    },
  };
}
