import { clamp, RADIANS, wrapDegrees } from "../sphere/vector.ts";

// An unwrapped path is a flat list of longitudes and latitudes. Its longitudes continue past ±180,
// so the direction of each edge is unambiguous. A ring ends with its first point, which is 360°
// away if the ring goes around a pole.

/** Unwraps a path. An edge that jumps over 180° may take the short way, unless it spans the map. */
export function unwrap(
  coordinates: ArrayLike<number>,
  isRing: boolean,
  takesShortWay: boolean,
): number[] {
  const path: number[] = [];
  for (let i = 0; i < coordinates.length; i += 2) {
    path.push(snapToEdge(coordinates[i], 180), snapToEdge(clamp(coordinates[i + 1], -90, 90), 90));
  }
  if (isRing) {
    if (path.length > 2 && path[0] === path.at(-2) && path[1] === path.at(-1)) path.length -= 2;
    if (takesShortWay) fixAntimeridianSigns(path);
    path.push(path[0], path[1]);
  }
  if (!takesShortWay) return path;
  const spans = isRing ? spanningEdgesOfRing(path) : spanningEdgesOfLine(path);
  let previous = path[0];
  let shift = 0;
  for (let i = 2; i < path.length; i += 2) {
    if (!spans.has(i)) shift += 360 * turnsSkipped(path[i] - previous);
    previous = path[i];
    path[i] += shift;
  }
  return path;
}

function turnsSkipped(jumpDeg: number): number {
  return Math.round((wrapDegrees(jumpDeg) - jumpDeg) / 360);
}

// An edge from −180 to 180 spans the map, unless the rest of its path shows that it only steps
// across the antimeridian. An edge is identified by the offset of its second point in the path.

function edgesAcrossMap(path: number[]): number[] {
  const edges: number[] = [];
  for (let i = 2; i < path.length; i += 2)
    if (Math.abs(path[i] - path[i - 2]) === 360 && path[i] % 180 === 0) edges.push(i);
  return edges;
}

/**
 * Returns the edges that span the map. A track that arrives at 180 and continues from −180 has not
 * gone around the world, so that edge is left out.
 */
function spanningEdgesOfLine(line: number[]): Set<number> {
  const isNear = (at: number, edge: number): boolean =>
    line[at] !== line[edge] && Math.abs(line[at] - line[edge]) < 90;
  return new Set(edgesAcrossMap(line).filter((i) => !isNear(i - 4, i - 2) || !isNear(i + 2, i)));
}

function spanningEdgesOfRing(ring: number[]): Set<number> {
  const spans = new Set(edgesAcrossMap(ring));
  if (spans.size === 0) return spans;
  let [turnsIfSpans, turnsIfSteps] = [0, 0];
  const [first] = spans;
  const sides = new Set<number>();
  for (let i = 2; i < ring.length; i += 2) {
    const turns = turnsSkipped(ring[i] - ring[i - 2]);
    turnsIfSteps += turns;
    if (!spans.has(i)) turnsIfSpans += turns;
    if (ring[i + 1] !== ring[first + 1]) sides.add(Math.sign(ring[i + 1] - ring[first + 1]));
  }
  // This is the case of Fiji, which would otherwise contain the south pole.
  const closesBySteps = turnsIfSpans !== 0 && turnsIfSteps === 0;
  // This is the case of Antarctica, whose coast would otherwise cross the edge that closes it.
  const circlesPole = spans.size === 1 && ring[first - 1] === ring[first + 1] && sides.size !== 1;
  return closesBySteps || circlesPole ? new Set() : spans;
}

/** Snaps a value to the edge of the map, which many world maps miss by a few metres of rounding. */
function snapToEdge(degrees: number, edge: number): number {
  return Math.abs(Math.abs(degrees) - edge) < 1e-4 ? Math.sign(degrees) * edge : degrees;
}

/**
 * Flips the sign of a single point at −180 between two points near 180, or the reverse. It is the
 * same meridian, written the other way.
 */
function fixAntimeridianSigns(ring: number[]): void {
  for (let i = 0; i < ring.length; i += 2) {
    if (Math.abs(ring[i]) !== 180) continue;
    const neighbours = [ring.at(i - 2) as number, ring[(i + 2) % ring.length]];
    if (neighbours.every((lon) => Math.abs(lon - ring[i]) > 180)) ring[i] = -ring[i];
  }
}

/** The great circles that approximate a straight edge may deviate from it by this much (13 m). */
const STRAIGHT_TOLERANCE_RAD = 2e-6;

/**
 * Adds points until the great-circle edges follow the original edges, which are straight in
 * longitude and latitude.
 */
export function densifyStraight(path: number[]): number[] {
  const dense = [path[0], path[1]];
  const bisect = (lon0: number, lat0: number, lon1: number, lat1: number): void => {
    const lonSpanRad = Math.abs(lon1 - lon0) * RADIANS;
    const latSpanRad = Math.abs(lat1 - lat0) * RADIANS;
    if (
      lonSpanRad > 1 ||
      latSpanRad > 1 ||
      maxDeviationRad(lonSpanRad, latSpanRad, lat0, lat1) > STRAIGHT_TOLERANCE_RAD
    ) {
      const [lon, lat] = [(lon0 + lon1) / 2, (lat0 + lat1) / 2];
      bisect(lon0, lat0, lon, lat);
      bisect(lon, lat, lon1, lat1);
    } else {
      dense.push(lon1, lat1);
    }
  };
  for (let i = 2; i < path.length; i += 2) bisect(path[i - 2], path[i - 1], path[i], path[i + 1]);
  return dense;
}

/**
 * Returns an upper bound on the gap between a straight edge and the great circle through its ends.
 */
function maxDeviationRad(
  deltaLonRad: number,
  deltaLatRad: number,
  lat0: number,
  lat1: number,
): number {
  const looseBound = (deltaLonRad * (deltaLonRad + 2 * deltaLatRad)) / 8;
  if (looseBound <= STRAIGHT_TOLERANCE_RAD) return looseBound;
  const sine = Math.sin(Math.max(Math.abs(lat0), Math.abs(lat1)) * RADIANS);
  const cosine = Math.cos(Math.min(Math.abs(lat0), Math.abs(lat1)) * RADIANS);
  return (deltaLonRad * sine * (deltaLonRad * cosine + 2 * deltaLatRad)) / 8;
}
