import type { Box } from "../../geo/plane/box.ts";
import { boundingBox } from "../../geo/plane/box.ts";
import { clamp, type LonLat } from "../../geo/sphere/vector.ts";
import { takesPlanarData } from "./catalog.ts";

/**
 * The units that a scene's positions are written in. All geometry is stored in degrees, so positions
 * are converted as they come in and as they go out.
 */
export interface CoordinateSystem {
  /** Positions are longitudes and latitudes on the Earth. */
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

/** So small a patch of the sphere is flat to a ten-thousandth, and still has 50 million grid steps. */
const PATCH_DEG = 4;

/**
 * Lays planar coordinates on a small patch of the equator, where all that works on the sphere
 * works on them. The first that it is given set the scale.
 */
class PlanarCoordinates implements CoordinateSystem {
  readonly isGeographic = false;
  bounds: Box | undefined;
  private middle = [0, 0];
  private degreesPerUnit: number | undefined;

  /** With `isLonLat` its coordinates stay as they are, to lie with the built-in countries. */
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
      this.middle = [(left + right) / 2, (top + bottom) / 2];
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
      clamp((x - this.middle[0]) * scale, -180, 180),
      clamp((y - this.middle[1]) * scale, -90, 90),
    ];
  }

  fromDegrees([lon, lat]: readonly number[]): LonLat {
    const scale = this.degreesPerUnit ?? 1;
    return [lon / scale + this.middle[0], lat / scale + this.middle[1]];
  }
}
