import { vec3 } from "gl-matrix";
import { clipLineToBox } from "./clip-box.ts";
import { gridVectors, vectorsToGrid } from "./grid.ts";
import { Growing } from "./growing.ts";
import { along, type Lens } from "./lens.ts";
import {
  angleBetweenRad,
  cross,
  normalize,
  perpendicular,
  RADIANS,
  type Vector,
  vectorAt,
} from "./vector.ts";

/** Smooth lines that may rise above the sphere. Both renderers join their points with chords. */
export interface Curves {
  /** Longitude and latitude on the grid. */
  points: Int32Array;
  /** Above the surface, in radii. */
  heights: Float32Array;
  /** Where each curve's points start, and one more entry for the end. */
  starts: Uint32Array;
  features: Uint32Array;
  hasArrows: boolean;
}

/** A chord this long sags by half a pixel, 525 pixels from the middle of the frame. */
const STEP_RAD = 5 * RADIANS;

/** A raised arc bends more than the ground does, however short it is. */
const LEAST_RAISED_STEPS = 16;

/** Great circles between pairs of grid points. Each peaks at `rise` times its own length. */
export function greatArcs(
  ends: Int32Array,
  rise: number,
): Pick<Curves, "points" | "heights" | "starts"> {
  const endVectors = gridVectors(ends);
  const vectors = new Growing(new Float64Array(1024));
  const heights = new Growing(new Float64Array(1024));
  const starts = new Uint32Array(ends.length / 4 + 1);
  for (let arc = 0; arc + 1 < starts.length; arc++) {
    const [from, to] = [vectorAt(endVectors, 2 * arc), vectorAt(endVectors, 2 * arc + 1)];
    const angleRad = angleBetweenRad(from, to);
    const ahead = headingTo(from, to);
    const steps = Math.max(rise > 0 ? LEAST_RAISED_STEPS : 1, Math.ceil(angleRad / STEP_RAD));
    for (let step = 0; step <= steps; step++) {
      const [cosine, sine] = [
        Math.cos((angleRad * step) / steps),
        Math.sin((angleRad * step) / steps),
      ];
      for (let axis = 0; axis < 3; axis++) vectors.add(cosine * from[axis] + sine * ahead[axis]);
      heights.add(rise * angleRad * Math.sin((Math.PI * step) / steps));
    }
    starts[arc + 1] = heights.length;
  }
  return {
    points: vectorsToGrid(vectors.view()),
    heights: new Float32Array(heights.view()),
    starts,
  };
}

/** Any great circle joins opposite points. */
function headingTo(from: Vector, to: Vector): Vector {
  const normal = cross(from, to);
  return cross(vec3.length(normal) > 1e-8 ? normalize(normal) : perpendicular(from), from);
}

/** What comes nearer to the camera than this share of its height above the ground is cut off. */
const NEAREST = 0.02;

/** Of an arrowhead, in widths of its line, and from the line. `curve.vert` has the same. */
const BARB_WIDTHS = 5;
const BARB_RAD = 30 * RADIANS;

const vectorsOf = new WeakMap<Curves, Float64Array>();

/**
 * What shows of a curve, in the lens's plane. A point is hidden when it is behind the horizon's
 * plane and within the disc, so a raised one can show beyond the limb.
 */
export function projectCurve(
  curves: Curves,
  curve: number,
  lens: Lens,
  widthPx: number,
): number[][] {
  const vectors = vectorsOf.get(curves) ?? gridVectors(curves.points);
  vectorsOf.set(curves, vectors);
  const radius = Math.sqrt(1 - lens.horizon ** 2) / lens.divisor(lens.horizon);
  const seen = (point: number): Seen => {
    const scale = 1 + curves.heights[point];
    const x = scale * along(lens.right, vectors, 3 * point);
    const y = scale * along(lens.down, vectors, 3 * point);
    const z = scale * along(lens.toward, vectors, 3 * point);
    const w = lens.divisor(z);
    const outside = Math.sqrt(x * x + y * y) - radius * w;
    return { x, y, w, front: z - lens.horizon, outside, far: w - NEAREST * lens.divisor(1) };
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
  if (curves.hasArrows && reachesEnd) lines.push(arrowhead(lines[lines.length - 1], widthPx));
  return lines.flatMap((line) => clipLineToBox(line, lens.box));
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
