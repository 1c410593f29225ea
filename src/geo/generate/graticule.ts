import { edgeLimitRad } from "../lod/split-edges.ts";
import { quantize } from "../sphere/grid.ts";
import { type LonLat, RADIANS } from "../sphere/vector.ts";
import { TopologyBuilder } from "../topology/share-arcs.ts";
import type { Topology } from "../topology/topology.ts";

/** Returns meridians and parallels as the lines of one feature, accurate to `toleranceRad`. */
export function graticuleTopology(stepDeg: number, toleranceRad: number): Topology {
  const builder = new TopologyBuilder(1);
  const addLine = (edges: number, pointAt: (fraction: number) => LonLat): void => {
    const points: number[] = [];
    for (let i = 0; i <= edges; i++) {
      const position = pointAt(i / edges);
      points.push(quantize(position[0]), quantize(position[1]));
    }
    builder.addLine(0, points);
  };
  const maxEdgeRad = edgeLimitRad(toleranceRad);

  const parallels = Math.ceil(90 / stepDeg) - 1;
  for (let i = -parallels; i <= parallels; i++) {
    const latRad = i * stepDeg * RADIANS;
    // A great-circle edge deviates from a parallel by an eighth of its length squared, times the
    // tangent of the latitude.
    const edgeRad = Math.min(
      maxEdgeRad,
      Math.sqrt((4 * toleranceRad) / Math.abs(Math.tan(latRad))),
    );
    const edges = Math.max(16, Math.ceil((2 * Math.PI * Math.cos(latRad)) / edgeRad));
    addLine(edges, (fraction) => [360 * fraction - 180, i * stepDeg]);
  }
  for (let i = Math.ceil(-180 / stepDeg); i * stepDeg < 180; i++) {
    // Most meridians stop at the last parallel, or they would merge into a dark spot at each pole.
    const maxLatDeg = (i * stepDeg) % 90 === 0 || parallels === 0 ? 90 : parallels * stepDeg;
    const edges = Math.ceil((2 * maxLatDeg * RADIANS) / maxEdgeRad);
    addLine(edges, (fraction) => [i * stepDeg, maxLatDeg * (2 * fraction - 1)]);
  }
  return builder.finish();
}
