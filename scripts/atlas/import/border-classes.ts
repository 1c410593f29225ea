import { distanceToLine } from "../../../src/geo/plane/ring.ts";
import { gridLonLat } from "../../../src/geo/sphere/grid.ts";
import {
  ARC_CLASSES,
  arcFeatures,
  arcOf,
  type Topology,
} from "../../../src/geo/topology/topology.ts";
import { ringsOf, withPolygons } from "./dissolve.ts";
import { linesOf, type Row } from "./natural-earth.ts";

/** An edge lies on a boundary line if both of its ends and its middle are this near to it. */
const TOLERANCE_DEG = 0.004;

/**
 * Classes each arc as a coast, a border or a disputed border, and splits it where its class changes.
 * `holders` has the two countries of each feature: de facto, and by ISO 3166.
 */
export function withBorderClasses(
  topology: Topology,
  boundaries: Row[],
  holders: string[][],
): Topology {
  const { points, arcStarts } = topology;
  const disputed = boundaries.filter(isDisputed).flatMap(({ geometry }) => linesOf(geometry));
  const lines = disputed.map((line) => line.flat());
  const sides = arcFeatures(topology);
  const classOfEdge = (arc: number, point: number): number => {
    const [a, b] = [holders[sides[2 * arc]], holders[sides[2 * arc + 1]]];
    if (a === b) return ARC_CLASSES.edge;
    // The two settings disagree about whether there is a border here at all.
    if ((a[0] === b[0]) !== (a[1] === b[1])) return ARC_CLASSES.disputed;
    const [[x0, y0], [x1, y1]] = [gridLonLat(points, point), gridLonLat(points, point + 1)];
    const isOnLine = [0.5, 0, 1].every((t) =>
      lines.some(
        (line) => distanceToLine(line, x0 + t * (x1 - x0), y0 + t * (y1 - y0)) < TOLERANCE_DEG,
      ),
    );
    return isOnLine ? ARC_CLASSES.disputed : ARC_CLASSES.border;
  };

  const [split, starts, classes] = [[] as number[], [0], [] as number[]];
  const pieces = Array.from({ length: arcStarts.length - 1 }, (_, arc) => {
    const own: number[] = [];
    const last = arcStarts[arc + 1] - 1;
    for (let from = arcStarts[arc], to = from; from < last; from = to) {
      const arcClass = classOfEdge(arc, to++);
      while (to < last && classOfEdge(arc, to) === arcClass) to++;
      for (const coordinate of points.subarray(2 * from, 2 * to + 2)) split.push(coordinate);
      starts.push(split.length / 2);
      own.push(classes.push(arcClass) - 1);
    }
    return own;
  });
  const piecesOf = (entry: number): number[] =>
    entry < 0 ? pieces[arcOf(entry)].map((arc) => ~arc).reverse() : pieces[entry];
  const polygons = Array.from(topology.polygonFeatures, (feature, polygon) => ({
    feature,
    rings: ringsOf(topology, polygon).map((ring) => ring.flatMap(piecesOf)),
  }));
  return {
    ...withPolygons(topology, polygons, topology.featureCount),
    points: new Int32Array(split),
    arcStarts: new Uint32Array(starts),
    arcClasses: new Uint8Array(classes),
  };
}

/** An overlay limit, such as the edge of a demilitarized zone, lies beside a border and is not one. */
function isDisputed({ fields }: Row): boolean {
  return (
    !/^(International|Overlay)/.test(fields.featurecla) || fields.fclass_iso === "Unrecognized"
  );
}
