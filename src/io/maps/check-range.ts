import type { Shapes } from "../../geo/topology/shapes.ts";
import type { Contents } from "../dataset.ts";
import { FileError } from "../problems.ts";
import { rowNumber } from "../table.ts";

/** Rounding leaves many world maps slightly outside the valid range. */
const TOLERANCE_DEG = 1e-3;

/** Charts and floor plans have coordinates that no system can put on the Earth. */
export const PLANAR_ADVICE =
  'For a drawing in its own units, use the projection "reflect-y", or "identity" if y runs down.';

/** Throws on coordinates that cannot be longitudes and latitudes, and suggests a cause. */
export function checkRange({ table, reading, crs }: Contents, shapes: Shapes): void {
  const check = (coordinates: Float64Array, featureOf: (point: number) => number): void => {
    for (let at = 0; at < coordinates.length; at += 2) {
      const [x, y] = [coordinates[at], coordinates[at + 1]];
      if (Math.abs(x) <= 540 && Math.abs(y) <= 90 + TOLERANCE_DEG) continue;
      const place = `${reading.longitude ? "row" : "feature"} ${rowNumber(table, featureOf(at / 2))}`;
      throw new FileError(
        place,
        crs
          ? "its position cannot be converted. Is the coordinate system right?"
          : diagnose(x, y, reading.longitude ? "columns" : "coordinates"),
      );
    }
  };
  check(
    shapes.coordinates,
    (point) => shapes.pathFeatures[shapes.pathStarts.findIndex((start) => start > point) - 1],
  );
  check(shapes.points, (point) => shapes.pointFeatures[point]);
}

function diagnose(x: number, y: number, pair: string): string {
  if (Math.abs(x) <= 180) {
    const isSwapped = Math.abs(x) <= 90 && Math.abs(y) <= 360;
    return `latitude ${y} is outside −90 to 90.${isSwapped ? ` Are the ${pair} swapped?` : ""}`;
  }
  return `${x}, ${y} is no longitude and latitude. The coordinates look projected, and the file does not say how: give the option "crs", such as EPSG:3857. ${PLANAR_ADVICE}`;
}
