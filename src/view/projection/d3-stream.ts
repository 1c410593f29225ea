import { type GeoProjection, type GeoStream, geoArea, geoContains, geoStream } from "d3-geo";
import { gridLonLat } from "../../geo/sphere/grid.ts";
import { type LonLat, toLonLat } from "../../geo/sphere/vector.ts";
import { ringPoints, type Topology } from "../../geo/topology/topology.ts";

/** Runs geometry through a projection, which cuts it and bends its edges. A program's own is left as it was. */
export function createStreamer(
  projection: GeoProjection,
  place = (x: number, y: number): number[] => [x, y],
  precision?: number,
) {
  let lines: number[][] = [];
  const ignore = (): void => {};
  const sink: GeoStream = {
    point: (x, y) => lines[lines.length - 1].push(...place(x, y)),
    lineStart: () => lines.push([]),
    lineEnd: ignore,
    polygonStart: ignore,
    polygonEnd: ignore,
    sphere: ignore,
  };
  const usual = projection.precision?.();
  const stream = (
    precision && usual !== undefined ? projection.precision(precision) : projection
  ).stream(sink);
  if (usual !== undefined) projection.precision(usual);
  return {
    trace(geometry: Parameters<typeof geoStream>[0]): number[][] {
      lines = [];
      geoStream(geometry, stream);
      return lines.filter(({ length }) => length >= 4);
    },
    point([lon, lat]: Readonly<LonLat>): [number, number] | null {
      lines = [[]];
      stream.point(lon, lat);
      const [[x, y]] = lines;
      return Number.isFinite(x + y) ? [x, y] : null;
    },
  };
}

const wound = new WeakMap<Topology, LonLat[][][]>();

/**
 * d3 goes by winding and a topology by nesting. So each ring is wound round the side that is away
 * from the polygon's anchor, and the even-odd rule then puts the rings together again.
 */
export function windRings(topology: Topology, polygon: number): LonLat[][] {
  const known = wound.get(topology) ?? [];
  wound.set(topology, known);
  const { polygonStarts, points, anchors } = topology;
  const anchor = anchors.get(polygon);
  const isInsideOut = (ring: LonLat[]): boolean => {
    const geometry = { type: "Polygon" as const, coordinates: [ring] };
    return anchor
      ? geoContains(geometry, toLonLat(anchor.vector))
      : geoArea(geometry) > 2 * Math.PI;
  };
  known[polygon] ??= Array.from(
    { length: polygonStarts[polygon + 1] - polygonStarts[polygon] },
    (_, i) => {
      const open = withOpenPoles(
        ringPoints(topology, polygonStarts[polygon] + i).map((point) => gridLonLat(points, point)),
        true,
      );
      const ring = [...open, open[0]];
      // One with no area to speak of is inside out both ways.
      return isInsideOut(ring) && isInsideOut(ring.reverse()) ? [] : ring;
    },
  ).filter(({ length }) => length > 0);
  return known[polygon];
}

/** On a flat map a pole is a line, which a path reaches and leaves along its own meridians. */
export function withOpenPoles(path: LonLat[], isRing: boolean): LonLat[] {
  return path.flatMap((position, i): LonLat[] => {
    if (Math.abs(position[1]) < 90) return [position];
    const neighbours = isRing
      ? [path.at(i - 1), path[(i + 1) % path.length]]
      : [path[i - 1], path[i + 1]];
    return neighbours.flatMap((neighbour): LonLat[] =>
      neighbour ? [[neighbour[0], position[1] * (1 - 1e-7)]] : [],
    );
  });
}
