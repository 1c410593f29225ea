import type { LonLat } from "../sphere/vector.ts";
import { unwrap } from "../topology/unwrap.ts";

/**
 * Edges are sampled at this step. They are straight on a flat map, so on a globe they may bulge
 * past their ends.
 */
const STEP_DEG = 2;

/** This many positions locate the outline to well within a pixel. */
const MAX_POSITIONS = 50_000;

/**
 * This describes the coordinates of the GeoJSON. Only geographic edges can cross the antimeridian.
 */
interface CoordinateSystem {
  isGeographic: boolean;
  toDegrees(position: readonly number[]): LonLat;
}

/** Returns positions that outline any GeoJSON object. */
export function hullOfGeoJSON(object: unknown, system: CoordinateSystem): LonLat[] {
  const positions: LonLat[] = [];
  const isPosition = (value: unknown): value is LonLat =>
    Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);
  const toDegrees = (position: LonLat): LonLat => system.toDegrees(position);
  const visit = (value: unknown, arePoints: boolean): void => {
    if (isPosition(value)) {
      positions.push(toDegrees(value));
    } else if (Array.isArray(value) && !arePoints && value.length > 0 && value.every(isPosition)) {
      appendDensified(unwrap(value.flatMap(toDegrees), false, system.isGeographic), positions);
    } else if (Array.isArray(value)) {
      for (const member of value) visit(member, arePoints);
    } else if (typeof value === "object" && value !== null) {
      const { type, features, geometry, geometries, coordinates } = value as Record<
        string,
        unknown
      >;
      visit(features ?? geometry ?? geometries ?? coordinates, type === "MultiPoint");
    }
  };
  visit(object, false);
  const stride = Math.ceil(positions.length / MAX_POSITIONS);
  return positions.filter(([, lat], i) => i % stride === 0 && Math.abs(lat) <= 90);
}

function appendDensified(path: number[], positions: LonLat[]): void {
  positions.push([path[0], path[1]]);
  for (let i = 2; i < path.length; i += 2) {
    const [dx, dy] = [path[i] - path[i - 2], path[i + 1] - path[i - 1]];
    const steps = Math.min(360, Math.ceil(Math.hypot(dx, dy) / STEP_DEG));
    for (let step = steps - 1; step >= 0; step--)
      positions.push([path[i] - (dx * step) / steps, path[i + 1] - (dy * step) / steps]);
  }
}
