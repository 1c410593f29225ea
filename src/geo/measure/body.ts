import { vec3 } from "gl-matrix";
import { boundingCap, type Caps, distanceToCenter } from "../sphere/cap.ts";
import { gridLonLat, gridVectors, quantize } from "../sphere/grid.ts";
import {
  angleBetweenRad,
  cross,
  dotAt,
  type LonLat,
  perpendicular,
  RADIANS,
  toVector,
  type Vector,
  vectorAt,
} from "../sphere/vector.ts";
import type { Shapes } from "../topology/shapes.ts";
import { ringPoints, type Topology } from "../topology/topology.ts";

/** Land this near the main body is part of it. Corsica and Okinawa are, but Svalbard is not. */
const MAX_GAP_RAD = 3.2 * RADIANS;

/**
 * A piece with this share of the largest piece's area may be farther away, up to the second limit.
 * This keeps both halves of Malaysia.
 */
const MAJOR_AREA_RATIO = 0.3;
const MAX_MAJOR_GAP_RAD = 8 * RADIANS;

/**
 * Scattered atolls that cover less of their bounding cap than this would be invisible in a view
 * that fits them all.
 */
const MIN_CAP_COVERAGE = 2.5e-4;

const HULL_DIRECTIONS = 16;
/** Clustering compares each piece with every other, so only this many of the largest take part. */
const MAX_PIECES = 1500;

interface Piece {
  points: number[];
  vectors: Float64Array;
  cap: Caps;
  area: number;
}

/**
 * Returns the outermost points of a feature's main body, which is the part that people mean by its
 * name. The body is the largest piece, and every piece that is linked to it by short gaps.
 */
export function bodyHull(topology: Topology, feature: number): LonLat[] {
  const pieces = piecesOf(topology, feature)
    .sort((a, b) => b.area - a.area)
    .slice(0, MAX_PIECES);
  if (pieces.length === 0) return [];
  for (let gapScale = 1; ; gapScale /= 2) {
    const body = clusterAroundLargest(pieces, gapScale);
    const points = body.flatMap((piece) => piece.points);
    const vectors = gridVectors(points);
    const cap = boundingCap(vectors);
    const area = body.reduce((sum, piece) => sum + piece.area, 0);
    if (body.length === 1 || gapScale < 1e-3 || area > MIN_CAP_COVERAGE * Math.PI * cap[3] ** 2) {
      return extremePoints(vectors, vectorAt(cap, 0)).map((point) => gridLonLat(points, point));
    }
  }
}

/** A piece with this share of the largest piece's area is too large to overlook. */
const EXCLAVE_AREA_RATIO = 0.1;

/** Returns the outermost points of a feature's largest piece that is not of its main body, if it is large. */
export function exclaveHull(topology: Topology, feature: number): LonLat[] | undefined {
  const pieces = piecesOf(topology, feature).sort((a, b) => b.area - a.area);
  const body = pieces.length > 0 ? clusterAroundLargest(pieces, 1) : [];
  const piece = pieces.find(
    (each) => !body.includes(each) && each.area > EXCLAVE_AREA_RATIO * pieces[0].area,
  );
  return (
    piece &&
    extremePoints(piece.vectors, vectorAt(piece.cap, 0)).map((point) =>
      gridLonLat(piece.points, point),
    )
  );
}

/** Tests whether two hulls come near enough for their lands to be one body. */
export function areAdjacent(a: LonLat[], b: LonLat[]): boolean {
  return a.some((one) =>
    b.some((other) => angleBetweenRad(toVector(one), toVector(other)) < MAX_GAP_RAD),
  );
}

/** This many points locate the outline of any data to well within the margin of a viewport. */
const MAX_POSITIONS = 100_000;

/** Returns the outermost points of some flat lists of longitudes and latitudes. */
export function hullOfPositions(lists: Float64Array[]): LonLat[] {
  const points: number[] = [];
  for (const list of lists) {
    const stride = 2 * Math.ceil(list.length / 2 / MAX_POSITIONS);
    for (let at = 0; at < list.length; at += stride)
      points.push(quantize(list[at]), quantize(list[at + 1]));
  }
  if (points.length === 0) return [];
  const vectors = gridVectors(points);
  return extremePoints(vectors, vectorAt(boundingCap(vectors), 0)).map((point) =>
    gridLonLat(points, point),
  );
}

function piecesOf(topology: Topology, feature: number): Piece[] {
  const pieces: Piece[] = [];
  const { polygonFeatures, polygonStarts } = topology;
  const from = polygonFeatures.indexOf(feature);
  if (from < 0) return pieces;
  for (
    let ring = polygonStarts[from];
    ring < polygonStarts[polygonFeatures.lastIndexOf(feature) + 1];
    ring++
  ) {
    const points = ringPoints(topology, ring).flatMap((i) => [
      topology.points[2 * i],
      topology.points[2 * i + 1],
    ]);
    const vectors = gridVectors(points);
    pieces.push({ points, vectors, cap: boundingCap(vectors), area: enclosedArea(vectors) });
  }
  return pieces;
}

/**
 * Returns the area of the ring's projection onto the plane that it faces. That is accurate enough
 * to rank the pieces.
 */
function enclosedArea(vectors: Float64Array): number {
  const sum: Vector = [0, 0, 0];
  const count = vectors.length / 3;
  for (let i = 0; i < count; i++) {
    vec3.add(sum, sum, cross(vectorAt(vectors, i), vectorAt(vectors, (i + 1) % count)));
  }
  return vec3.length(sum) / 2;
}

function clusterAroundLargest([largest, ...others]: Piece[], gapScale: number): Piece[] {
  const body = [largest];
  const waiting = new Set(others);
  for (const member of body) {
    for (const piece of waiting) {
      const gapRad =
        gapScale * (piece.area > MAJOR_AREA_RATIO * largest.area ? MAX_MAJOR_GAP_RAD : MAX_GAP_RAD);
      if (!comesWithin(member, piece, gapRad)) continue;
      body.push(piece);
      waiting.delete(piece);
    }
  }
  return body;
}

/** This many points of a ring are enough to measure a gap of a few degrees. */
const MAX_RING_SAMPLES = 400;

function comesWithin(a: Piece, b: Piece, gapRad: number): boolean {
  if (distanceToCenter(a.cap, 0, ...vectorAt(b.cap, 0)) > a.cap[3] + b.cap[3] + gapRad)
    return false;
  const [strideA, strideB] = [a, b].map((piece) =>
    Math.ceil(piece.vectors.length / 3 / MAX_RING_SAMPLES),
  );
  for (let i = 0; i < a.vectors.length / 3; i += strideA) {
    const point = vectorAt(a.vectors, i);
    for (let j = 0; j < b.vectors.length; j += 3 * strideB) {
      if (dotAt(point, b.vectors, j) >= 1 - (gapRad * gapRad) / 2) return true;
    }
  }
  return false;
}

function extremePoints(vectors: Float64Array, center: Vector): number[] {
  const east = perpendicular(center);
  const north = cross(center, east);
  // Points that extend to the far hemisphere have no outline. The farthest point is included so
  // that the caller can detect this.
  let farthest = 0;
  for (let at = 3; at < vectors.length; at += 3) {
    if (dotAt(center, vectors, at) < dotAt(center, vectors, farthest)) farthest = at;
  }
  const found = new Set(dotAt(center, vectors, farthest) < 0 ? [farthest / 3] : []);
  for (let i = 0; i < HULL_DIRECTIONS; i++) {
    const angle = (2 * Math.PI * i) / HULL_DIRECTIONS;
    const direction = vec3.scale([0, 0, 0], east, Math.cos(angle)) as Vector;
    vec3.scaleAndAdd(direction, direction, north, Math.sin(angle));
    let best = 0;
    for (let at = 3; at < vectors.length; at += 3) {
      if (dotAt(direction, vectors, at) > dotAt(direction, vectors, best)) best = at;
    }
    found.add(best / 3);
  }
  return [...found];
}

/** Returns the outermost points of one feature, or of all features. */
export function hullOfShapes(shapes: Shapes, feature?: number): LonLat[] {
  const { coordinates, pathStarts, pathFeatures, points, pointFeatures } = shapes;
  if (feature === undefined) return hullOfPositions([coordinates, points]);
  const span = (features: Uint32Array): [number, number] => [
    Math.max(0, features.indexOf(feature)),
    features.lastIndexOf(feature) + 1,
  ];
  const [pathSpan, pointSpan] = [span(pathFeatures), span(pointFeatures)];
  return hullOfPositions([
    coordinates.subarray(2 * pathStarts[pathSpan[0]], 2 * pathStarts[pathSpan[1]]),
    points.subarray(2 * pointSpan[0], 2 * pointSpan[1]),
  ]);
}
