import type { Box } from "../../geo/plane/box.ts";
import { boundingBox } from "../../geo/plane/box.ts";
import { clamp, type LonLat } from "../../geo/sphere/vector.ts";
import { takesPlanarData } from "./catalog.ts";

/**
 * A coordinate system gives the units of a scene's positions. All geometry is stored in degrees, so
 * positions are converted on input and on output.
 */
export interface CoordinateSystem {
  /** This is true if positions are longitudes and latitudes on the Earth. */
  readonly isGeographic: boolean;
  /** Planar data that has been adopted so far lies within these bounds, which are in degrees. */
  readonly bounds?: Box;
  /** Converts flat lists of newly loaded positions to degrees, in place. */
  adopt(...lists: Float64Array[]): void;
  toDegrees(position: readonly number[]): LonLat;
  fromDegrees(position: readonly number[]): LonLat;
}

export const GEOGRAPHIC: CoordinateSystem = {
  isGeographic: true,
  adopt() {},
  toDegrees: ([lon, lat]) => [lon, lat],
  fromDegrees: ([lon, lat]) => [lon, lat],
};

/** Returns a new coordinate system of the kind that a projection takes. */
export function coordinateSystemFor(spec: unknown, showsAtlas: boolean): CoordinateSystem {
  return takesPlanarData(spec) ? new PlanarCoordinates(showsAtlas) : GEOGRAPHIC;
}

/** Tests whether a projection can show data that was read in a coordinate system. */
export function canProject(spec: unknown, { isGeographic }: CoordinateSystem): boolean {
  return takesPlanarData(spec) !== isGeographic;
}

/**
 * A patch of the sphere this small is flat to one part in 10,000, and still spans 50 million grid
 * steps.
 */
const PATCH_DEG = 4;

/**
 * Maps planar coordinates onto a small patch at the equator, so that all the spherical algorithms
 * work on them. The first coordinates that it adopts set the scale.
 */
class PlanarCoordinates implements CoordinateSystem {
  readonly isGeographic = false;
  bounds: Box | undefined;
  private center = [0, 0];
  private degreesPerUnit: number | undefined;

  /**
   * With `isLonLat`, coordinates stay unchanged, so that they line up with the built-in countries.
   */
  constructor(isLonLat: boolean) {
    if (!isLonLat) return;
    this.degreesPerUnit = 1;
    this.bounds = [-180, -90, 180, 90];
  }

  adopt(...lists: Float64Array[]): void {
    const boundsOf = (more: number[]): Box =>
      boundingBox([...more, ...lists.filter(({ length }) => length > 0).flatMap(boundingBox)]);
    if (lists.every(({ length }) => length === 0)) return;
    if (this.degreesPerUnit === undefined) {
      const [left, top, right, bottom] = boundsOf([]);
      this.center = [(left + right) / 2, (top + bottom) / 2];
      this.degreesPerUnit =
        PATCH_DEG /
        (Math.max(right - left, bottom - top) || Math.max(1, Math.abs(left), Math.abs(top)));
    }
    for (const list of lists)
      for (let at = 0; at < list.length; at += 2)
        list.set(this.toDegrees([list[at], list[at + 1]]), at);
    this.bounds = boundsOf(this.bounds ?? []);
  }

  toDegrees([x, y]: readonly number[]): LonLat {
    const scale = this.degreesPerUnit ?? 1;
    return [
      clamp((x - this.center[0]) * scale, -180, 180),
      clamp((y - this.center[1]) * scale, -90, 90),
    ];
  }

  fromDegrees([lon, lat]: readonly number[]): LonLat {
    const scale = this.degreesPerUnit ?? 1;
    return [lon / scale + this.center[0], lat / scale + this.center[1]];
  }
}
