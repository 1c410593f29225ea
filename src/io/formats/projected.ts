import { GrowableArray } from "../../arrays/growable-array.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import { angleBetweenRad, toVector, wrapDegrees } from "../../geo/sphere/vector.ts";
import type { Shapes } from "../../geo/topology/shapes.ts";
import type { Progress } from "../../worker/protocol.ts";
import { serveTasks } from "../../worker/protocol.ts";
import { checkLimit } from "../limits.ts";
import type { Converter } from "../maps/crs.ts";
import { converterFor } from "../maps/crs.ts";

const POINTS_PER_REPORT = 2 ** 16;

/** An edge is bisected until it is within this distance of a line that is straight in degrees (6 m). */
const TOLERANCE_RAD = 1e-6;
/** An edge that spans less than this, in longitude and in latitude, is never out by so much. */
const SHORT_EDGE_DEG = 0.03;
const MAX_BISECTIONS = 10;

interface Converted {
  shapes: Shapes;
  name: string;
  notes: string[];
}

/** Converts coordinates to longitude and latitude. A point that fails becomes NaN. */
function read({ shapes, crs }: { shapes: Shapes; crs: string }, progress: Progress): Converted {
  const { name, convert, notes } = converterFor(crs);
  const { points } = shapes;
  for (let at = 0; at < points.length; at += 2) {
    if (at % POINTS_PER_REPORT === 0) progress(at / points.length);
    points.set(convert(points[at], points[at + 1]), at);
  }
  return { shapes: { ...shapes, ...convertPaths(shapes, convert, progress) }, name, notes };
}

/** A vertex has its x and y in the file, and its longitude and latitude. */
type Vertex = [x: number, y: number, position: LonLat];

/** Converts paths, and adds points so that each edge stays straight in the file's own system. */
function convertPaths(
  { coordinates, pathStarts, pathPolygons }: Shapes,
  convert: Converter["convert"],
  progress: Progress,
): Pick<Shapes, "coordinates" | "pathStarts"> {
  const converted = new GrowableArray(new Float64Array(coordinates.length + 2));
  const vertexAt = (x: number, y: number): Vertex => [x, y, convert(x, y)];
  const add = ([, , [lon, lat]]: Vertex): void => {
    converted.add(lon);
    converted.add(lat);
  };
  const addBetween = (from: Vertex, to: Vertex, depth: number): void => {
    const [[lon0, lat0], [lon1, lat1]] = [from[2], to[2]];
    if (
      depth === MAX_BISECTIONS ||
      !(Math.max(Math.abs(lon1 - lon0), Math.abs(lat1 - lat0)) > SHORT_EDGE_DEG)
    )
      return;
    const middle = vertexAt((from[0] + to[0]) / 2, (from[1] + to[1]) / 2);
    const straight = toVector([lon0 + wrapDegrees(lon1 - lon0) / 2, (lat0 + lat1) / 2]);
    if (
      !(angleBetweenRad(straight, toVector(middle[2])) > TOLERANCE_RAD) &&
      Math.abs(lon1 - lon0) !== 180
    )
      return;
    addBetween(from, middle, depth + 1);
    add(middle);
    addBetween(middle, to, depth + 1);
  };

  const starts = new Uint32Array(pathStarts.length);
  pathPolygons.forEach((polygon, path) => {
    let [first, previous]: (Vertex | undefined)[] = [];
    for (let point = pathStarts[path]; point < pathStarts[path + 1]; point++) {
      if (point % POINTS_PER_REPORT === 0) progress((2 * point) / coordinates.length);
      const vertex = vertexAt(coordinates[2 * point], coordinates[2 * point + 1]);
      if (previous) addBetween(previous, vertex, 0);
      add(vertex);
      [first, previous] = [first ?? vertex, vertex];
    }
    if (polygon >= 0 && first && previous) addBetween(previous, first, 0);
    checkLimit("vertices", converted.length / 2);
    starts[path + 1] = converted.length / 2;
  });
  return { coordinates: converted.view(), pathStarts: starts };
}

export const tasks = serveTasks({ read });
