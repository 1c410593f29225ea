import { vec3 } from "gl-matrix";
import { hullOfPositions } from "../../geo/measure/body.ts";
import { boundingCap } from "../../geo/sphere/cap.ts";
import { gridLonLat } from "../../geo/sphere/grid.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import {
  angleBetweenRad,
  normalize,
  RADIANS,
  toLonLat,
  toVector,
  type Vector,
} from "../../geo/sphere/vector.ts";
import { ringPoints } from "../../geo/topology/topology.ts";
import { joinedHulls } from "../../marks/channels/joined.ts";
import type { Data } from "../../marks/mark.ts";
import type { Camera } from "../../view/camera.ts";
import { centerOf, fitView } from "../../view/fit.ts";
import type { View } from "../../view/view.ts";

/**
 * Data that extends further than this from its centre is global, so the view is not fitted to it.
 */
const MAX_REGION_RADIUS_RAD = 65 * RADIANS;

/**
 * If the mean of the points is this far from the Earth's centre, in radii, then one side of the
 * globe shows most of them.
 */
const MIN_MEAN_VECTOR_LENGTH = 0.3;
const MAX_SAMPLES = 10_000;
const MAX_RING_SAMPLES = 24;

/** The features within this distance of the data's middle are its bulk, if they have this share of its area. */
const BULK = { radiusRad: 50 * RADIANS, minShare: 0.9 };

/** A piece is a polygon, a point or a named place. */
interface Piece {
  hull: LonLat[];
  weight: number;
}

/** Returns a view that shows users' data, which could otherwise be tiny or behind the globe. */
export function viewOfData(subjects: Data[], camera: Camera, insetPx?: number): View | undefined {
  const fit = (hull: LonLat[]): View => fitView(camera.view, hull, camera.viewport, insetPx);
  const hull = subjects.flatMap(hullOfData);
  if (hull.length === 0) return undefined;
  const center = toVector(centerOf(hull));
  // A mask surrounds its hole, and so covers the world.
  const hasMask = subjects.some(({ map }) =>
    [...(map?.own?.topology.anchors.values() ?? [])].some(({ inside }) => inside),
  );
  if (isWithin(hull, center, MAX_REGION_RADIUS_RAD) && !hasMask) return fit(hull);
  if (!camera.projection.hasHorizon) return undefined;

  const polygons = subjects.flatMap(polygonsOf);
  const pieces = polygons.length > 0 ? polygons : subjects.flatMap(placesOf);
  const sum: Vector = [0, 0, 0];
  for (const { hull, weight } of pieces)
    for (const position of hull)
      vec3.scaleAndAdd(sum, sum, toVector(position), weight / hull.length);
  const weightOf = (some: Piece[]): number => some.reduce((total, { weight }) => total + weight, 0);
  if (!(vec3.length(sum) > MIN_MEAN_VECTOR_LENGTH * weightOf(pieces))) return undefined;
  const bulk = polygons.filter((piece) => isWithin(piece.hull, normalize(sum), BULK.radiusRad));
  if (!hasMask && weightOf(bulk) > BULK.minShare * weightOf(pieces))
    return fit(hullOfPositions([Float64Array.from(bulk.flatMap((piece) => piece.hull.flat()))]));
  const [lon, lat] = toLonLat(sum).map(Math.round);
  return { ...camera.view, center: [lon, lat], zoom: 1 };
}

function isWithin(hull: LonLat[], center: Vector, radiusRad: number): boolean {
  return hull.every((position) => angleBetweenRad(center, toVector(position)) < radiusRad);
}

/** The cleaned geometry is used, since a box's corners do not show where its edges run. */
function hullOfData({ map, table }: Data): LonLat[] {
  const joined = joinedHulls(table).flat();
  if (!map?.own || joined.length > 0) return joined;
  const { topology, shapes } = map.own;
  const stride = Math.ceil(topology.points.length / 2 / (10 * MAX_SAMPLES));
  const degrees: number[] = [];
  for (let point = 0; point < topology.points.length / 2; point += stride)
    degrees.push(...gridLonLat(topology.points, point));
  return hullOfPositions([Float64Array.from(degrees), shapes.points]);
}

/** Each polygon weighs as much as its bounding cap. */
function polygonsOf({ map }: Data): Piece[] {
  const topology = map?.own?.topology;
  if (!topology) return [];
  const stride = Math.ceil(topology.polygonFeatures.length / MAX_SAMPLES);
  return Array.from(
    { length: topology.polygonFeatures.length / stride || 0 },
    (_, i) => topology.polygonStarts[i * stride],
  )
    .filter((ring, i) => ring < topology.polygonStarts[i * stride + 1])
    .map((ring) => {
      const points = ringPoints(topology, ring);
      const step = Math.ceil(points.length / MAX_RING_SAMPLES);
      const hull = points
        .filter((_, i) => i % step === 0)
        .map((point) => gridLonLat(topology.points, point));
      return { hull, weight: boundingCap(Float64Array.from(hull.flatMap(toVector)))[3] ** 2 };
    });
}

function placesOf({ shapes, table }: Data): Piece[] {
  const hulls = joinedHulls(table);
  const points = hulls.length > 0 ? [] : (shapes?.points ?? []);
  for (let at = 0; at < points.length; at += 2 * Math.ceil(points.length / 2 / MAX_SAMPLES))
    hulls.push([[points[at], points[at + 1]]]);
  return hulls.map((hull) => ({ hull, weight: 1 }));
}
