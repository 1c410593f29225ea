import { type mat2d, vec2 } from "gl-matrix";
import type { Curves } from "../../geo/generate/curves.ts";
import { clipLineToBox } from "../../geo/plane/clip-box.ts";
import { dotAt, type Lens } from "../../geo/project/azimuthal.ts";
import { gridLonLat, gridVectors } from "../../geo/sphere/grid.ts";
import { RADIANS } from "../../geo/sphere/vector.ts";
import { limbInverse, onSpheroid } from "./spheroid.ts";

/** What comes nearer to the camera than this share of its height above the ground is cut off. */
const NEAREST = 0.02;

/** Of an arrowhead, in widths of its line, and from the line. `curve.vert` has the same. */
const BARB_WIDTHS = 5;
const BARB_RAD = 30 * RADIANS;

/** What shows of a curve, in the lens's plane. */
export function projectCurve(
  curves: Curves,
  curve: number,
  lens: Lens,
  widthPx: number,
): number[][] {
  const points = curves.points.subarray(2 * curves.starts[curve], 2 * curves.starts[curve + 1]);
  const { lines, reachesEnd } = lens.plot
    ? {
        lines: lens.plot.line(points),
        reachesEnd: lens.plot.point(gridLonLat(points, points.length / 2 - 1)) !== null,
      }
    : cutCurve(curves, curve, lens);
  if (curves.hasArrows && reachesEnd && lines.length > 0)
    lines.push(arrowhead(lines[lines.length - 1], widthPx));
  return lines.flatMap((line) => clipLineToBox(line, lens.box));
}

const vectorsOf = new WeakMap<Curves, Float64Array>();

/** A point is hidden when it is behind the horizon's plane and within the disc, so a raised one can show beyond the limb. */
function cutCurve(
  curves: Curves,
  curve: number,
  lens: Lens,
): { lines: number[][]; reachesEnd: boolean } {
  const vectors = vectorsOf.get(curves) ?? gridVectors(curves.points);
  vectorsOf.set(curves, vectors);
  const radius = Math.sqrt(1 - lens.horizon ** 2) / lens.divisor(lens.horizon);
  const round = lens.e2 ? limbInverse(lens) : undefined;
  const seen = (point: number): Seen => {
    const scale = lens.isSolid ? 1 + curves.heights[point] : 1;
    let x = dotAt(lens.right, vectors, 3 * point);
    let y = dotAt(lens.down, vectors, 3 * point);
    const z = dotAt(lens.toward, vectors, 3 * point);
    if (round) [x, y] = onSpheroid(lens, x, y, z);
    [x, y] = [scale * x, scale * y];
    const w = lens.divisor(scale * z);
    const fromMiddle = round
      ? vec2.length(vec2.transformMat2d([0, 0], [x, y], round as mat2d))
      : Math.sqrt(x * x + y * y);
    const outside = lens.isSolid ? fromMiddle - radius * w : -1;
    return {
      x,
      y,
      w,
      front: scale * z - lens.horizon,
      outside,
      far: w - NEAREST * lens.divisor(1),
    };
  };

  const lines: number[][] = [];
  let reachesEnd = false;
  let [a, b] = [seen(curves.starts[curve]), seen(curves.starts[curve])];
  const add = (t: number): void => {
    const w = a.w + t * (b.w - a.w);
    lines[lines.length - 1].push(
      lens.origin[0] + (a.x + t * (b.x - a.x)) / w,
      lens.origin[1] + (a.y + t * (b.y - a.y)) / w,
    );
  };
  for (let point = curves.starts[curve] + 1; point < curves.starts[curve + 1]; point++) {
    [a, b] = [b, seen(point)];
    const continues: boolean = reachesEnd;
    reachesEnd = false;
    for (const [from, to] of shownStretches(a, b)) {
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

/** A point before the divide, and three margins that are positive where their names hold. */
type Seen = Record<"x" | "y" | "w" | "front" | "outside" | "far", number>;

function shownStretches(a: Seen, b: Seen): number[][] {
  if (a.front > 0 && b.front > 0 && a.far > 0 && b.far > 0) return [[0, 1]];
  const [first, last] = stretchBelowZero(-a.far, -b.far);
  const [behind, within] = [
    stretchBelowZero(a.front, b.front),
    stretchBelowZero(a.outside, b.outside),
  ];
  const [from, to] = [Math.max(behind[0], within[0]), Math.min(behind[1], within[1])];
  const stretches =
    from < to
      ? [
          [first, Math.min(last, from)],
          [Math.max(first, to), last],
        ]
      : [[first, last]];
  return stretches.filter(([start, end]) => start < end);
}

function stretchBelowZero(from: number, to: number): [number, number] {
  if (from > 0 && to > 0) return [1, 0];
  const crossing = from / (from - to);
  return [from > 0 ? crossing : 0, to > 0 ? crossing : 1];
}

function arrowhead(line: number[], widthPx: number): number[] {
  const [x0, y0, x, y] = line.slice(-4);
  const barb = (turnRad: number): number[] => {
    const angleRad = Math.atan2(y0 - y, x0 - x) + turnRad;
    const length = BARB_WIDTHS * Math.max(1, widthPx);
    return [x + length * Math.cos(angleRad), y + length * Math.sin(angleRad)];
  };
  return [...barb(BARB_RAD), x, y, ...barb(-BARB_RAD)];
}
