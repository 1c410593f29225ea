import { vec3 } from "gl-matrix";
import { GrowableArray } from "../../arrays/growable-array.ts";
import { gridVectors, quantizeVectors } from "../sphere/grid.ts";
import {
  angleBetweenRad,
  cross,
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
