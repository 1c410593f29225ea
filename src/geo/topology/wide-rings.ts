import { boundingBox } from "../plane/box.ts";
import { clamp } from "../sphere/vector.ts";

// An edge that jumps more than 180° of longitude usually crosses the antimeridian. In a box or a mask
// it runs across the map instead. These rules tell the two apart. A ring is a flat list of degrees.

type Ring = ArrayLike<number>;

/** A longer jump than this is a step over the edge of the map, unless a rule shows otherwise. */
const MAX_DOUBTFUL_JUMP_DEG = 300;
/** A ring with more points than this has the detail to show which way it goes. */
const MAX_BOX_POINTS = 12;

interface Extent {
  west: number;
  east: number;
  heightDeg: number;
  /** This is the longest edge, in degrees of longitude. */
  jumpDeg: number;
  jumpCount: number;
}

function extentOf(ring: Ring): Extent {
  const [west, south, east, north] = boundingBox(ring);
  let [jumpDeg, jumpCount] = [0, 0];
  for (let i = 0; i < ring.length && east - west > 180; i += 2) {
    const stepDeg = Math.abs(ring[(i + 2) % ring.length] - ring[i]);
    jumpDeg = Math.max(jumpDeg, stepDeg);
    if (stepDeg > 180) jumpCount++;
  }
  return { west, east, heightDeg: north - south, jumpDeg, jumpCount };
}

/** Each of these tests shows that a polygon's edges run as they are written. */
const SIGNS_OF_A_WIDE_POLYGON: ((outer: Extent, rings: Ring[]) => boolean)[] = [
  // It goes round the world more than once.
  ({ west, east }) => east - west > 360.001,
  // Its longitudes run past 180°, so they are unwrapped already. From 350° to 10° is still a step.
  ({ west, east, jumpDeg, jumpCount }) =>
    Math.max(-west, east) > 180.001 && jumpDeg < 270 && jumpCount % 2 === 0,
  // The short way would leave a tall sliver along the antimeridian.
  ({ west, east, heightDeg }, [outer]) => {
    const isAtEdges = Array.prototype.every.call(outer, (lon, i) => i % 2 || Math.abs(lon) >= 178);
    return (
      isAtEdges &&
      outer.length <= 2 * MAX_BOX_POINTS &&
      east - west < 360 &&
      heightDeg > 10 * (360 - east + west) &&
      heightDeg > 5
    );
  },
  // The short way would leave a hole outside it.
  ({ jumpCount }, [outer, hole]) => {
    const lons = Array.from(outer).filter((_, i) => i % 2 === 0);
    const isFar = (lon: number): boolean => Math.abs(lon) > Math.abs(hole[0]);
    return (
      hole !== undefined &&
      jumpCount === 2 &&
      lons.length <= MAX_BOX_POINTS &&
      lons.every(isFar) &&
      !lons.every((lon) => Math.abs(lon) === 180)
    );
  },
];

export function isWidePolygon(rings: Ring[]): boolean {
  const outer = extentOf(rings[0]);
  return (
    outer.east - outer.west > 180 && SIGNS_OF_A_WIDE_POLYGON.some((test) => test(outer, rings))
  );
}

/** Tests whether a polygon is a box that could lie on either side of the world. */
export function isAmbiguousBox(rings: Ring[]): boolean {
  if (rings[0].length > 2 * MAX_BOX_POINTS) return false;
  const { jumpDeg, jumpCount } = extentOf(rings[0]);
  return jumpCount === 2 && jumpDeg < MAX_DOUBTFUL_JUMP_DEG && !isWidePolygon(rings);
}

/** Cuts a ring that goes round the world more than once down to one lap, by Sutherland–Hodgman. */
export function clipToOneLap(ring: Ring): Ring {
  const { west, east } = extentOf(ring);
  if (east - west <= 360.001) return ring;
  const from = clamp(-180, west, east - 360);
  return clipAtMeridian(clipAtMeridian(ring, from, 1), from + 360, -1);
}

function clipAtMeridian(ring: Ring, lon: number, side: 1 | -1): number[] {
  const kept: number[] = [];
  for (let i = 0; i < ring.length; i += 2) {
    const next = (i + 2) % ring.length;
    const [a, b] = [side * (ring[i] - lon), side * (ring[next] - lon)];
    if (a >= 0) kept.push(ring[i], ring[i + 1]);
    if (a * b < 0) kept.push(lon, ring[i + 1] + (a / (a - b)) * (ring[next + 1] - ring[i + 1]));
  }
  return kept;
}
