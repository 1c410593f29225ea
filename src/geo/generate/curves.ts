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
const MIN_RAISED_STEPS = 16;

/** Great circles between pairs of grid points. Each peaks at `rise` times its own length. */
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
    const ahead = headingTo(from, to);
    const steps = Math.max(rise > 0 ? MIN_RAISED_STEPS : 1, Math.ceil(angleRad / STEP_RAD));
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
    points: quantizeVectors(vectors.view()),
    heights: new Float32Array(heights.view()),
    starts,
  };
}

/** Any great circle joins opposite points. */
function headingTo(from: Vector, to: Vector): Vector {
  const normal = cross(from, to);
  return cross(vec3.length(normal) > 1e-8 ? normalize(normal) : perpendicular(from), from);
}
