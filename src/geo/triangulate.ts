import earcut, { refine } from "earcut";
import { WHOLE_SPHERE } from "./cap.ts";
import { projectPolygon } from "./clip.ts";
import { fromLens, type Lens } from "./lens.ts";
import type { Level } from "./level.ts";
import { nestRings } from "./nest.ts";
import { untangle } from "./untangle.ts";
import {
  alongEdge,
  cross,
  normalize,
  perpendicular,
  RADIANS,
  type Vector,
  vectorAt,
} from "./vector.ts";

export interface Triangles {
  /** Unit vectors, three numbers each. */
  vectors: number[];
  /** The feature of each vector. */
  features: number[];
  indices: number[];
  /** No side is longer. */
  longestChord: number;
}

/**
 * The sag of a flat triangle shows only at the limb, where 1° is enough for the closest camera.
 * The limit exceeds any edge of the level, so outlines are never split and neighbours meet exactly.
 */
function longestChord(level: Level): number {
  return Math.max(RADIANS, 1.3 * level.longestEdgeRad);
}

/** Triangulates in gnomonic planes, where great circles are straight and no place is special. */
export function triangulate(level: Level): Triangles {
  const triangles: Triangles = {
    vectors: [],
    features: [],
    indices: [],
    longestChord: longestChord(level),
  };
  level.polygonFeatures.forEach((feature, polygon) => {
    for (const lens of lensesFor(level, polygon)) {
      const rings = projectPolygon(level, polygon, lens);
      for (const group of nestRings(untangle(rings))) addPiece(triangles, group, lens);
    }
    while (triangles.features.length < triangles.vectors.length / 3)
      triangles.features.push(feature);
  });
  return triangles;
}

function lensesFor({ polygonCaps }: Level, polygon: number): Lens[] {
  const at = 4 * polygon;
  if (polygonCaps[at + 3] === WHOLE_SPHERE) return CUBE_FACES;
  const center: Vector = [polygonCaps[at], polygonCaps[at + 1], polygonCaps[at + 2]];
  return [gnomonic(center, perpendicular(center), 0.01, 100)];
}

function gnomonic(toward: Vector, right: Vector, horizon: number, halfSide: number): Lens {
  return {
    right,
    down: cross(right, toward),
    toward,
    horizon,
    divisor: identity,
    origin: [0, 0],
    box: [-halfSide, -halfSide, halfSide, halfSide],
  };
}

function identity(z: number): number {
  return z;
}

/** The cube is tilted so that no meridian or parallel that people draw runs along its edges. */
const CUBE_FACES = /* @__PURE__ */ cubeFaces([0.3141, 0.2718, 0.9093]);

function cubeFaces(tilt: Vector): Lens[] {
  const a = normalize(tilt);
  const b = normalize(cross(a, [0.577, -0.681, 0.414]));
  const axes = [a, b, cross(a, b)];
  return axes.flatMap((axis, i) =>
    [1, -1].map((sign) =>
      gnomonic([sign * axis[0], sign * axis[1], sign * axis[2]], axes[(i + 1) % 3], 0.5, 1),
    ),
  );
}

function addPiece(triangles: Triangles, [shell, ...holes]: number[][], lens: Lens): void {
  const xy = shell;
  const holeStarts: number[] = [];
  for (const hole of holes) {
    holeStarts.push(xy.length / 2);
    for (const coordinate of hole) xy.push(coordinate);
  }
  const indices = earcut(xy, holeStarts);
  // Slivers are slow to rasterise and multiply when halved.
  refine(indices, xy);

  const first = triangles.vectors.length / 3;
  for (let i = 0; i < xy.length; i += 2) {
    const z = 1 / Math.sqrt(1 + xy[i] ** 2 + xy[i + 1] ** 2);
    const vector = fromLens(lens, xy[i] * z, xy[i + 1] * z, z);
    triangles.vectors.push(vector[0], vector[1], vector[2]);
  }
  const midpoints = new Map<number, number>();
  for (let i = 0; i < indices.length; i += 3) {
    addHalved(
      triangles,
      midpoints,
      first + indices[i],
      first + indices[i + 1],
      first + indices[i + 2],
    );
  }
}

/** Whether an edge is halved depends on that edge alone, so both of its triangles agree. */
function addHalved(
  triangles: Triangles,
  midpoints: Map<number, number>,
  a: number,
  b: number,
  c: number,
): void {
  const { vectors } = triangles;
  const ab = chordSquared(vectors, a, b);
  const bc = chordSquared(vectors, b, c);
  const ca = chordSquared(vectors, c, a);
  if (Math.max(ab, bc, ca) <= triangles.longestChord ** 2) {
    triangles.indices.push(a, b, c);
  } else if (ab < bc || ab < ca) {
    addHalved(triangles, midpoints, b, c, a);
  } else {
    const key = Math.min(a, b) * 2 ** 26 + Math.max(a, b);
    let middle = midpoints.get(key);
    if (middle === undefined) {
      middle = vectors.length / 3;
      midpoints.set(key, middle);
      vectors.push(...alongEdge(vectorAt(vectors, a), vectorAt(vectors, b), 0.5));
    }
    addHalved(triangles, midpoints, a, middle, c);
    addHalved(triangles, midpoints, middle, b, c);
  }
}

function chordSquared(vectors: number[], a: number, b: number): number {
  return (
    (vectors[3 * a] - vectors[3 * b]) ** 2 +
    (vectors[3 * a + 1] - vectors[3 * b + 1]) ** 2 +
    (vectors[3 * a + 2] - vectors[3 * b + 2]) ** 2
  );
}
