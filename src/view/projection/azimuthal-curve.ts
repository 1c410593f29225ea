import { vec2 } from "gl-matrix";
import type { Curves } from "../../geo/generate/curves.ts";
import { gridVectors } from "../../geo/sphere/grid.ts";
import { dotAt } from "../../geo/sphere/vector.ts";
import type { AzimuthalModel } from "./azimuthal-model.ts";
import type { ProjectedCurve } from "./projection.ts";

/** The near clipping plane lies at this fraction of the camera's height above the ground. */
const NEAR_PLANE_FRACTION = 0.02;

const vectorCache = new WeakMap<Curves, Float64Array>();

/**
 * Projects a curve to its visible lines. A point is hidden when it is behind the horizon's plane
 * and within the disc, so a raised point can show beyond the limb.
 */
export function projectCurve(model: AzimuthalModel, curves: Curves, curve: number): ProjectedCurve {
  const vectors = vectorCache.get(curves) ?? gridVectors(curves.points);
  vectorCache.set(curves, vectors);
  const radius = Math.sqrt(1 - model.horizon ** 2) / model.divisor(model.horizon);
  const {
    surface,
    radial: { isSolid },
  } = model;
  const clipPointAt = (point: number): ClipPoint => {
    const scale = isSolid ? 1 + curves.heights[point] : 1;

    const z = dotAt(model.toward, vectors, 3 * point);
    const place = surface.place(
      dotAt(model.right, vectors, 3 * point),
      dotAt(model.down, vectors, 3 * point),
      z,
    );
    const [x, y] = [scale * place[0], scale * place[1]];
    const w = model.divisor(scale * z);

    const outside = isSolid ? vec2.length(surface.toCircle([x, y])) - radius * w : -1;
    return {
      x,
      y,
      w,
      front: scale * z - model.horizon,
      outside,
      far: w - NEAR_PLANE_FRACTION * model.divisor(1),
    };
  };

  const lines: number[][] = [];
  let reachesEnd = false;
  let [a, b] = [clipPointAt(curves.starts[curve]), clipPointAt(curves.starts[curve])];
  const add = (t: number): void => {
    const w = a.w + t * (b.w - a.w);
    lines[lines.length - 1].push(
      model.origin[0] + (a.x + t * (b.x - a.x)) / w,
      model.origin[1] + (a.y + t * (b.y - a.y)) / w,
    );
  };
  for (let point = curves.starts[curve] + 1; point < curves.starts[curve + 1]; point++) {
    [a, b] = [b, clipPointAt(point)];
    const continues: boolean = reachesEnd;
    reachesEnd = false;
    for (const [from, to] of visibleIntervals(a, b)) {
      if (from > 0 || !continues) {
        lines.push([]);
        add(from);
      }
      add(to);
      reachesEnd = to === 1;
    }
  }
  return { lines, reachesEnd };
}

/**
 * A clip point holds a position before the perspective divide, and three signed distances. They are
 * positive in front of the horizon, outside the disc and beyond the near plane.
 */
type ClipPoint = Record<"x" | "y" | "w" | "front" | "outside" | "far", number>;

function visibleIntervals(a: ClipPoint, b: ClipPoint): number[][] {
  if (a.front > 0 && b.front > 0 && a.far > 0 && b.far > 0) return [[0, 1]];
  const [first, last] = negativeInterval(-a.far, -b.far);
  const [behind, within] = [
    negativeInterval(a.front, b.front),
    negativeInterval(a.outside, b.outside),
  ];
  const [from, to] = [Math.max(behind[0], within[0]), Math.min(behind[1], within[1])];
  const intervals =
    from < to
      ? [
          [first, Math.min(last, from)],
          [Math.max(first, to), last],
        ]
      : [[first, last]];
  return intervals.filter(([start, end]) => start < end);
}

function negativeInterval(from: number, to: number): [number, number] {
  if (from > 0 && to > 0) return [1, 0];
  const crossing = from / (from - to);
  return [from > 0 ? crossing : 0, to > 0 ? crossing : 1];
}
