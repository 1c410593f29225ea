import { vec3 } from "gl-matrix";
import { boundingCap, type Caps, distanceToCenter } from "../sphere/cap.ts";
import { gridLonLat, gridVectors, quantize } from "../sphere/grid.ts";
import {
  cross,
  dotAt,
  type LonLat,
  perpendicular,
  RADIANS,
  type Vector,
  vectorAt,
} from "../sphere/vector.ts";
import { ringPoints, type Topology } from "../topology/topology.ts";

/** Land this near the body is part of it: Corsica and Okinawa are, Svalbard is not. */
const NEAR = 3.2 * RADIANS;

/** So is land this large beside the largest piece, if it is this near: both halves of Malaysia. */
const MAJOR_SHARE = 0.3;
const MAJOR_NEAR = 8 * RADIANS;

/** Scattered atolls that cover less of their bounding cap than this would not show when fitted. */
const MIN_COVER = 2.5e-4;

const HULL_DIRECTIONS = 16;

interface Piece {
  points: number[];
  vectors: Float64Array;
  cap: Caps;
  area: number;
}

/**
 * The outermost points of the part of a feature that people mean by its name: its largest piece,
 * and whatever can be reached from there in short hops.
 */
export function bodyHull(topology: Topology, feature: number): LonLat[] {
  const pieces = piecesOf(topology, feature).sort((a, b) => b.area - a.area);
  if (pieces.length === 0) return [];
  for (let reach = 1; ; reach /= 2) {
    const body = gather(pieces, reach);
    const points = body.flatMap((piece) => piece.points);
    const vectors = gridVectors(points);
    const cap = boundingCap(vectors);
    const area = body.reduce((sum, piece) => sum + piece.area, 0);
    if (body.length === 1 || reach < 1e-3 || area > MIN_COVER * Math.PI * cap[3] ** 2) {
      return outermost(vectors, vectorAt(cap, 0)).map((point) => gridLonLat(points, point));
    }
  }
}

/** Enough points to find the outermost of any data to well within a frame's margin. */
const MAX_POSITIONS = 100_000;

/** The outermost of some flat lists of longitude and latitude. */
export function hullOfPositions(lists: Float64Array[]): LonLat[] {
  const points: number[] = [];
  for (const list of lists) {
    const stride = 2 * Math.ceil(list.length / 2 / MAX_POSITIONS);
    for (let at = 0; at < list.length; at += stride)
      points.push(quantize(list[at]), quantize(list[at + 1]));
  }
  if (points.length === 0) return [];
  const vectors = gridVectors(points);
  return outermost(vectors, vectorAt(boundingCap(vectors), 0)).map((point) =>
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

/** The area of the ring's shadow on the plane that it faces: near enough to rank pieces by. */
function enclosedArea(vectors: Float64Array): number {
  const sum: Vector = [0, 0, 0];
  const count = vectors.length / 3;
  for (let i = 0; i < count; i++) {
    vec3.add(sum, sum, cross(vectorAt(vectors, i), vectorAt(vectors, (i + 1) % count)));
  }
  return vec3.length(sum) / 2;
}

function gather([largest, ...others]: Piece[], reach: number): Piece[] {
  const body = [largest];
  const waiting = new Set(others);
  for (const member of body) {
    for (const piece of waiting) {
      const gap = reach * (piece.area > MAJOR_SHARE * largest.area ? MAJOR_NEAR : NEAR);
      if (!comesWithin(member, piece, gap)) continue;
      body.push(piece);
      waiting.delete(piece);
    }
  }
  return body;
}

/** Enough points of a ring to judge a gap of degrees by. */
const SAMPLES = 400;

function comesWithin(a: Piece, b: Piece, gap: number): boolean {
  if (distanceToCenter(a.cap, 0, ...vectorAt(b.cap, 0)) > a.cap[3] + b.cap[3] + gap) return false;
  const [strideA, strideB] = [a, b].map((piece) => Math.ceil(piece.vectors.length / 3 / SAMPLES));
  for (let i = 0; i < a.vectors.length / 3; i += strideA) {
    const point = vectorAt(a.vectors, i);
    for (let j = 0; j < b.vectors.length; j += 3 * strideB) {
      if (dotAt(point, b.vectors, j) >= 1 - (gap * gap) / 2) return true;
    }
  }
  return false;
}

function outermost(vectors: Float64Array, center: Vector): number[] {
  const east = perpendicular(center);
  const north = cross(center, east);
  // Points that go round the back of the sphere have no outline, and the farthest one says so.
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
