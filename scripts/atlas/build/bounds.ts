import type { Box } from "../../../src/geo/plane/box.ts";
import { boundingBox, padBox, translateBox } from "../../../src/geo/plane/box.ts";
import { gridLonLat } from "../../../src/geo/sphere/grid.ts";
import type { LonLat } from "../../../src/geo/sphere/vector.ts";
import { wrapDegrees } from "../../../src/geo/sphere/vector.ts";
import type { Part } from "../../../src/geo/topology/chunk.ts";
import { ringPoints } from "../../../src/geo/topology/topology.ts";

/** This margin covers the bulge of great-circle edges, and the error of the coarsest level. */
const MARGIN_DEG = 0.15;

/** Returns the longitudes and latitudes that a part spans. Its middle lies between −180 and 180. */
export function boundsOfPart(part: Part): Box {
  const points = pathsOf(part).map((path) =>
    path.map((point) => gridLonLat(part.chunk.points, point)),
  );
  const [first, ...others] = points.map((path) => boundsOfPath(path, part.kind === "polygon"));
  const middleOf = (box: Box): number => (box[0] + box[2]) / 2;
  const near = (box: Box, lon: number): Box =>
    translateBox(box, 360 * Math.round((lon - middleOf(box)) / 360), 0);
  return near(unionOf([first, ...others.map((box) => near(box, middleOf(first)))]), 0);
}

/** Returns the indices of the points of each ring of a polygon, or of a line. */
export function pathsOf({ chunk, kind, index }: Part): number[][] {
  const range = (starts: Uint32Array, item: number): number[] =>
    Array.from({ length: starts[item + 1] - starts[item] }, (_, i) => starts[item] + i);
  return kind === "line"
    ? [range(chunk.arcStarts, chunk.lineArcs[index])]
    : range(chunk.polygonStarts, index).map((ring) => ringPoints(chunk, ring));
}

function boundsOfPath(path: LonLat[], isRing: boolean): Box {
  let lon = path[0][0];
  const unwrapped = path.flatMap(([next, lat]) => {
    lon += wrapDegrees(next - lon);
    return [lon, lat];
  });
  const box = boundingBox(unwrapped);
  const circlesPole = isRing && Math.abs(lon - path[0][0]) > 180;
  if (!circlesPole) return box;
  return box[1] + box[3] > 0 ? [-180, box[1], 180, 90] : [-180, -90, 180, box[3]];
}

export function unionOf(boxes: Box[]): Box {
  return boundingBox(boxes.flat());
}

/** Pads a box, and rounds it outwards to a tenth of a degree. */
export function roundBounds(box: Box): Box {
  const [west, south, east, north] = padBox(box, MARGIN_DEG).map(
    (degrees, side) => (side < 2 ? Math.floor : Math.ceil)(10 * degrees) / 10,
  );
  return [west, Math.max(-90, south), east, Math.min(90, north)];
}
