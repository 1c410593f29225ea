import { vec3 } from "gl-matrix";
import { GrowableArray } from "../../arrays/growable-array.ts";
import { gridVectors, quantizeVectors } from "../sphere/grid.ts";
import { MAX_LINE_SPAN, spansMeridians } from "../sphere/polar.ts";
import {
  angleBetweenRad,
  cross,
  distancesAlong,
  interpolateEdge,
  normalize,
  perpendicular,
  RADIANS,
  type Vector,
  vectorAt,
} from "../sphere/vector.ts";

/**
 * Curves are smooth lines that may rise above the sphere. Both renderers join their points with
 * chords.
 */
export interface Curves {
  /** Each point is a longitude and a latitude on the grid. */
  points: Int32Array;
  /** Heights are measured from the surface, in radii of the sphere. */
  heights: Float32Array;
  /** This holds where each curve's points start, and one more entry for the end. */
  starts: Uint32Array;
  features: Uint32Array;
  hasArrows: boolean;
}

/** A chord this long sags by half a pixel when it is 525 pixels from the middle of the viewport. */
const STEP_RAD = 5 * RADIANS;

/** A raised arc bends more than the ground does, however short it is. */
const MIN_RAISED_STEPS = 16;

/**
 * Returns great-circle arcs between pairs of grid points. The top of each arc is as high as `rise`
 * times its length.
 */
export function greatArcs(
  ends: Int32Array,
  rise: number,
): Pick<Curves, "points" | "heights" | "starts"> {
  const endVectors = gridVectors(ends);
  const vectors = new GrowableArray(new Float64Array(1024));
  const heights = new GrowableArray(new Float64Array(1024));
  const starts = new Uint32Array(ends.length / 4 + 1);
  for (let arc = 0; arc + 1 < starts.length; arc++) {
    const [from, to] = [vectorAt(endVectors, 2 * arc), vectorAt(endVectors, 2 * arc + 1)];
    const angleRad = angleBetweenRad(from, to);
    const tangent = tangentToward(from, to);
    const steps = Math.max(rise > 0 ? MIN_RAISED_STEPS : 1, Math.ceil(angleRad / STEP_RAD));
    for (let step = 0; step <= steps; step++) {
      const [cosine, sine] = [
        Math.cos((angleRad * step) / steps),
        Math.sin((angleRad * step) / steps),
      ];
      for (let axis = 0; axis < 3; axis++) vectors.add(cosine * from[axis] + sine * tangent[axis]);
      heights.add(rise * angleRad * Math.sin((Math.PI * step) / steps));
    }
    starts[arc + 1] = heights.length;
  }
  return {
    points: quantizeVectors(vectors.view()),
    heights: new Float32Array(heights.view()),
    starts,
  };
}

/** Returns the unit tangent at `from` that points to `to`. For antipodes, any tangent is right. */
function tangentToward(from: Vector, to: Vector): Vector {
  const normal = cross(from, to);
  return cross(vec3.length(normal) > 1e-8 ? normalize(normal) : perpendicular(from), from);
}

/** Curves for a flat map have about this many points in all, unless they had more already. */
const FLAT_POINT_BUDGET = 300_000;

/** At this length a chord is within half a pixel up to about zoom 4,000. */
const MIN_FLAT_STEP_RAD = 0.1 * RADIANS;
const MIN_POLAR_STEP_RAD = 1e-5;

/**
 * Returns curves on the ground, with the extra points that they need on a flat map. There a great
 * circle bends, and most sharply near a pole.
 */
export function flatCurves(curves: Curves): Curves {
  const source = gridVectors(curves.points);
  const lengths = distancesAlong(source, curves.starts);
  const totalRad = curves.starts.reduce((sum, end) => sum + (lengths[end - 1] ?? 0), 0);
  const stepRad = Math.max(MIN_FLAT_STEP_RAD, (1.4 * totalRad) / FLAT_POINT_BUDGET);
  const vectors = new GrowableArray(new Float64Array(source.length));
  const addUpTo = (from: Vector, to: Vector): void => {
    const chord = vec3.distance(from, to);
    const isPolar = chord > MIN_POLAR_STEP_RAD && spansMeridians(from, 0, to, 0, MAX_LINE_SPAN);
    if (chord <= stepRad && !isPolar) {
      vectors.addThree(...to);
      return;
    }
    const middle = interpolateEdge(from, to, 0.5);
    addUpTo(from, middle);
    addUpTo(middle, to);
  };
  const starts = new Uint32Array(curves.starts.length);
  for (let curve = 0; curve + 1 < starts.length; curve++) {
    vectors.addThree(...vectorAt(source, curves.starts[curve]));
    for (let point = curves.starts[curve] + 1; point < curves.starts[curve + 1]; point++)
      addUpTo(vectorAt(source, point - 1), vectorAt(source, point));
    starts[curve + 1] = vectors.length / 3;
  }
  return {
    ...curves,
    points: quantizeVectors(vectors.view()),
    heights: new Float32Array(vectors.length / 3),
    starts,
  };
}
