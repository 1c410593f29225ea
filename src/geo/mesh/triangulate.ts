import earcut, { refine } from "earcut";
import type { Level } from "../lod/level.ts";
import type { Box } from "../plane/box.ts";
import { clipRingsToBox } from "../plane/clip-box.ts";
import { nestRings } from "../plane/nest.ts";
import { untangle } from "../plane/untangle.ts";
import type { AzimuthalTransform, Basis } from "../project/azimuthal.ts";
import { projectPolygon } from "../project/clip.ts";
import { WHOLE_SPHERE } from "../sphere/cap.ts";
import { minPolarEdgeRad } from "../sphere/polar.ts";
import { cross, normalize, perpendicular, RADIANS, type Vector } from "../sphere/vector.ts";
import { arcOf } from "../topology/topology.ts";
import { Triangles } from "./triangles.ts";

/**
 * Returns the longest side that a triangle may have. A flat triangle sags below the sphere, but
 * that shows only at the limb, where 1° is short enough for the closest camera. The limit exceeds
 * every edge of the level, so outlines are never split and neighbours meet exactly.
 */
function maxChord(level: Level): number {
  return Math.max(RADIANS, 1.3 * level.maxEdgeRad);
}

/**
 * Triangulates with earcut in gnomonic planes. There, great circles are straight, and the poles and
 * the antimeridian need no special handling.
 */
export function triangulate(level: Level): Triangles {
  const triangles = new Triangles(
    level.points.length,
    maxChord(level),
    minPolarEdgeRad(level.maxEdgeRad),
  );
  level.polygonFeatures.forEach((feature, polygon) => {
    if (addIfTriangle(triangles, level, polygon)) return;
    for (const plane of planesFor(level, polygon)) {
      const rings = clipRingsToBox(projectPolygon(level, polygon, plane, plane.box), plane.box);
      for (const group of nestRings(untangle(rings))) addPiece(triangles, group, plane, feature);
    }
  });
  return triangles;
}

/**
 * Adds a polygon that is already a triangle, as most islands are at a coarse level. Returns whether
 * the polygon was one.
 */
function addIfTriangle(triangles: Triangles, level: Level, polygon: number): boolean {
  const { polygonStarts, ringStarts, ringArcs, arcStarts, vectors, anchors } = level;
  const entry = ringStarts[polygonStarts[polygon]];
  if (ringStarts[polygonStarts[polygon + 1]] !== entry + 1 || anchors.has(polygon)) return false;
  const arc = arcOf(ringArcs[entry]);
  if (arcStarts[arc + 1] - arcStarts[arc] !== 4) return false;
  let last = 0;
  for (let at = 3 * arcStarts[arc]; at < 3 * arcStarts[arc] + 9; at += 3) {
    last = triangles.addPoint(
      vectors[at],
      vectors[at + 1],
      vectors[at + 2],
      level.polygonFeatures[polygon],
    );
  }
  triangles.add(last - 2, last - 1, last);
  return true;
}

/** This is a gnomonic projection, with the part of its plane that is triangulated. */
interface GnomonicPlane extends AzimuthalTransform {
  box: Box;
}

function planesFor({ polygonCaps }: Level, polygon: number): GnomonicPlane[] {
  const at = 4 * polygon;
  if (polygonCaps[at + 3] === WHOLE_SPHERE) return CUBE_FACES;
  const center: Vector = [polygonCaps[at], polygonCaps[at + 1], polygonCaps[at + 2]];
  return [gnomonic(center, perpendicular(center), 0.01, 100)];
}

function gnomonic(toward: Vector, right: Vector, horizon: number, halfSide: number): GnomonicPlane {
  return {
    right,
    down: cross(right, toward),
    toward,
    horizon,
    divisor: identity,
    origin: [0, 0],
    slack: 0,
    box: [-halfSide, -halfSide, halfSide, halfSide],
  };
}

function identity(z: number): number {
  return z;
}

/** The cube is tilted so that no meridian or parallel that people draw runs along its edges. */
const CUBE_FACES = /* @__PURE__ */ cubeFaces([0.3141, 0.2718, 0.9093]);

function cubeFaces(tilt: Vector): GnomonicPlane[] {
  const a = normalize(tilt);
  const b = normalize(cross(a, [0.577, -0.681, 0.414]));
  const axes = [a, b, cross(a, b)];
  return axes.flatMap((axis, i) =>
    [1, -1].map((sign) =>
      gnomonic([sign * axis[0], sign * axis[1], sign * axis[2]], axes[(i + 1) % 3], 0.5, 1),
    ),
  );
}

/** A polygon with this few coordinates has no slivers that are worth the time to remove. */
const MAX_UNREFINED_COORDINATES = 16;

function addPiece(triangles: Triangles, rings: number[][], basis: Basis, feature: number): void {
  const xy = rings[0];
  const holeStarts: number[] = [];
  for (const hole of rings.slice(1)) {
    holeStarts.push(xy.length / 2);
    for (const coordinate of hole) xy.push(coordinate);
  }
  const indices = earcut(xy, holeStarts);
  // Sliver triangles are slow to rasterise, and they multiply when they are bisected.
  if (xy.length > MAX_UNREFINED_COORDINATES) refine(indices, xy);

  const first = triangles.features.length;
  const { right, down, toward } = basis;
  for (let i = 0; i < xy.length; i += 2) {
    triangles.addPoint(
      toward[0] + xy[i] * right[0] + xy[i + 1] * down[0],
      toward[1] + xy[i] * right[1] + xy[i + 1] * down[1],
      toward[2] + xy[i] * right[2] + xy[i + 1] * down[2],
      feature,
    );
  }
  for (let i = 0; i < indices.length; i += 3) {
    triangles.add(first + indices[i], first + indices[i + 1], first + indices[i + 2]);
  }
}
