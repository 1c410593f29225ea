import type { Box } from "./box.ts";
import { isInBox } from "./box.ts";
import { boxBoundary, clipEdgeToBox, endRun, pointOnEdge, startRun } from "./clip-box.ts";
import { closeAlong, mergeAroundStart, type Run } from "./rejoin.ts";

/** Returns the part of an even-odd polygon that is outside a box, closed along the box's sides. */
export function ringsOutside(rings: number[][], box: Box): number[][] {
  const whole: number[][] = [];
  const runs = rings.flatMap((ring) => {
    const pieces = runsOutside([...ring, ring[0], ring[1]], box);
    if (!Number.isNaN(pieces[0]?.startsAt)) return pieces;
    if (pieces.length > 1) mergeAroundStart(pieces);
    else whole.push((pieces.pop() as Run).coordinates.slice(0, -2));
    return pieces;
  });
  return closeAlong(boxBoundary(box, rings), runs).concat(whole);
}

export function lineOutside(line: number[], box: Box): number[][] {
  return runsOutside(line, box).map((run) => run.coordinates);
}

/** Returns the runs outside a box. An end of the line is not on the box, so its position is NaN. */
function runsOutside(line: number[], box: Box): Run[] {
  let run: Run | undefined = isInBox(line[0], line[1], box)
    ? undefined
    : { coordinates: line.slice(0, 2), startsAt: NaN, endsAt: NaN };
  const runs = run ? [run] : [];
  for (let i = 2; i < line.length; i += 2) {
    const endsInside = isInBox(line[i], line[i + 1], box);
    const [enter, leave] = clipEdgeToBox(box, line, i);
    if (run && (endsInside || enter < leave)) {
      endRun(run, box, pointOnEdge(line, i, enter));
      run = undefined;
    }
    if (endsInside) continue;
    if (!run) {
      run = startRun(box, pointOnEdge(line, i, leave));
      runs.push(run);
    }
    run.coordinates.push(line[i], line[i + 1]);
  }
  return runs;
}
