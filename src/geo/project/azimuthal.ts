import type { Box } from "../plane/ring.ts";
import { type Caps, distanceToCenter } from "../sphere/cap.ts";
import type { LonLat, Vector } from "../sphere/vector.ts";
import type { Topology } from "../topology/topology.ts";

/**
 * An azimuthal projection of the sphere onto a plane. With x, y and z a point's components along
 * `right`, `down` and `toward`, it lands at `origin + (x, y) / divisor(z)`, if z is above `horizon`.
 */
export interface Lens {
  right: Vector;
  down: Vector;
  toward: Vector;
  horizon: number;
  /** Positive, and only rising or only falling, from `horizon` to 1. */
  divisor(z: number): number;
  origin: [number, number];
  /** The part of the plane that is wanted. */
  box: Box;
  /** Whether it is a picture of a solid, above which things can rise. */
  isSolid?: boolean;
  /** The eccentricity squared of an ellipsoid, for an orthographic lens. See `spheroid.ts`. */
  e2?: number;
  /** A flat map, which takes the place of everything above but the box. */
  plot?: Plot;
}

/** A projection that is not azimuthal. It gives rings and lines in the plane, not yet cut to a box. */
export interface Plot {
  point(position: Readonly<LonLat>): [number, number] | null;
  invert(point: readonly number[]): LonLat | null;
  line(points: Int32Array): number[][];
  polygon(topology: Topology, polygon: number): number[][];
  outline(): number[][];
  /** A cap that holds all that can show. */
  sight: Caps;
  /** How far the map reaches sideways, and up and down, at zoom 1. */
  reachPx: number[];
}

/**
 * How a cap lies in a lens:
 * - `hidden`: wholly behind the horizon;
 * - `aside`: wholly before the horizon, and wholly beyond one side of the box;
 * - `limb`: across the horizon, with nothing in the box;
 * - `seen`: anything else.
 */
export type Sight = "hidden" | "aside" | "limb" | "seen";

export function sightOf(lens: Lens, caps: Caps, index: number): Sight {
  const at = 4 * index;
  let reach = caps[at + 3];
  if (lens.plot) {
    const { sight } = lens.plot;
    return distanceToCenter(sight, 0, caps[at], caps[at + 1], caps[at + 2]) > sight[3] + reach
      ? "hidden"
      : "seen";
  }
  const z = dotAt(lens.toward, caps, at);
  if (z + reach < lens.horizon) return "hidden";

  const low = lens.divisor(Math.max(lens.horizon, z - reach));
  const high = lens.divisor(Math.min(1, z + reach));
  const { box, origin } = lens;
  const x = dotAt(lens.right, caps, at);
  const y = dotAt(lens.down, caps, at);
  const isBeforeHorizon = z - reach > lens.horizon;
  // An ellipsoid moves a point by less than this.
  if (lens.e2) reach += 3 * lens.e2 * (Math.abs(x) + Math.abs(y) + reach);
  const isBeyond = (component: number, side: number): boolean =>
    component - reach > Math.max(side * low, side * high);
  const outside =
    isBeyond(-x, origin[0] - box[0]) ||
    isBeyond(x, box[2] - origin[0]) ||
    isBeyond(-y, origin[1] - box[1]) ||
    isBeyond(y, box[3] - origin[1]);
  if (!outside) return "seen";
  return isBeforeHorizon ? "aside" : "limb";
}

/** The component along `axis` of the vector that starts at `vectors[at]`. */
export function dotAt(axis: Vector, vectors: ArrayLike<number>, at: number): number {
  return axis[0] * vectors[at] + axis[1] * vectors[at + 1] + axis[2] * vectors[at + 2];
}

/** The vector with these components along the lens's axes. */
export function fromBasis(
  { right, down, toward }: Pick<Lens, "right" | "down" | "toward">,
  x: number,
  y: number,
  z: number,
): Vector {
  return [
    x * right[0] + y * down[0] + z * toward[0],
    x * right[1] + y * down[1] + z * toward[1],
    x * right[2] + y * down[2] + z * toward[2],
  ];
}

/** The same lens, wanting `margin` more on every side. */
export function widen(lens: Lens, margin: number): Lens {
  const [left, top, right, bottom] = lens.box;
  return { ...lens, box: [left - margin, top - margin, right + margin, bottom + margin] };
}
