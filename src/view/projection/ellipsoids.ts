import type * as v from "valibot";
import { keys, numberIn, oneOf, unionBy } from "../../validate/schema.ts";

const ELLIPSOIDS = {
  WGS84: { a: 6378137, f: 1 / 298.257223563 },
  GRS80: { a: 6378137, f: 1 / 298.257222101 },
};

export const ellipsoidSchema = unionBy(
  [oneOf("ellipsoid", ["WGS84", "GRS80"]), keys({ a: numberIn(1e-9, 1e15), f: numberIn(0, 0.2) })],
  (input) => Number(typeof input === "object"),
);

/** An ellipsoid is given by name, or by its equatorial radius and its flattening. */
export type Ellipsoid = v.InferOutput<typeof ellipsoidSchema>;

export function axesOfEllipsoid(ellipsoid: Ellipsoid): { a: number; f: number } {
  return typeof ellipsoid === "string" ? ELLIPSOIDS[ellipsoid] : ellipsoid;
}

export function eccentricitySquared(ellipsoid: Ellipsoid): number {
  const { f } = axesOfEllipsoid(ellipsoid);
  return f * (2 - f);
}
