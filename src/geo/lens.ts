import type { Caps } from "./cap.ts";
import type { Box } from "./plane.ts";
import type { Vector } from "./vector.ts";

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
  const reach = caps[at + 3];
  const z = along(lens.toward, caps, at);
  if (z + reach < lens.horizon) return "hidden";

  const divisor = Math.max(
    lens.divisor(Math.max(lens.horizon, z - reach)),
    lens.divisor(Math.min(1, z + reach)),
  );
  const { box, origin } = lens;
  const x = along(lens.right, caps, at);
  const y = along(lens.down, caps, at);
  const outside =
    x + reach < (box[0] - origin[0]) * divisor ||
    x - reach > (box[2] - origin[0]) * divisor ||
    y + reach < (box[1] - origin[1]) * divisor ||
    y - reach > (box[3] - origin[1]) * divisor;
  if (!outside) return "seen";
  return z - reach > lens.horizon ? "aside" : "limb";
}

/** The component along `axis` of the vector that starts at `vectors[at]`. */
export function along(axis: Vector, vectors: ArrayLike<number>, at: number): number {
  return axis[0] * vectors[at] + axis[1] * vectors[at + 1] + axis[2] * vectors[at + 2];
}

/** The vector with these components along the lens's axes. */
export function fromLens({ right, down, toward }: Lens, x: number, y: number, z: number): Vector {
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
