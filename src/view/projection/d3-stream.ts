import { type GeoProjection, type GeoStream, geoArea, geoContains, geoStream } from "d3-geo";
import { gridLonLat } from "../../geo/sphere/grid.ts";
import { type LonLat, toLonLat } from "../../geo/sphere/vector.ts";
import { ringPoints, type Topology } from "../../geo/topology/topology.ts";

/**
 * Streams geometry through a d3 projection, which clips it and resamples its edges. A projection
 * that the user supplied is left with its settings unchanged.
 */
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
  const originalPrecision = projection.precision?.();
  const stream = (
    precision && originalPrecision !== undefined ? projection.precision(precision) : projection
  ).stream(sink);
  if (originalPrecision !== undefined) projection.precision(originalPrecision);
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

const woundRingCache = new WeakMap<Topology, LonLat[][][]>();

/**
 * Returns a polygon's rings in the winding order that d3 needs. d3 finds the interior by winding
 * order, while a topology finds it by nesting. So each ring is wound round the side that is away
 * from the polygon's anchor, and the even-odd rule then combines the rings again.
 */
export function windRings(topology: Topology, polygon: number): LonLat[][] {
  const cached = woundRingCache.get(topology) ?? [];
  woundRingCache.set(topology, cached);
  const { polygonStarts, points, anchors } = topology;
  const anchor = anchors.get(polygon);
  const isInsideOut = (ring: LonLat[]): boolean => {
    const geometry = { type: "Polygon" as const, coordinates: [ring] };
    return anchor
      ? geoContains(geometry, toLonLat(anchor.vector))
      : geoArea(geometry) > 2 * Math.PI;
  };
  cached[polygon] ??= Array.from(
    { length: polygonStarts[polygon + 1] - polygonStarts[polygon] },
    (_, i) => {
      const open = withOpenPoles(
        ringPoints(topology, polygonStarts[polygon] + i).map((point) => gridLonLat(points, point)),
        true,
      );
      const ring = [...open, open[0]];
      // A ring with almost no area is inside out in both directions, so it is dropped.
      return isInsideOut(ring) && isInsideOut(ring.reverse()) ? [] : ring;
    },
  ).filter(({ length }) => length > 0);
  return cached[polygon];
}

/**
 * Splits each vertex at a pole in two. On a flat map a pole is a line, which a path reaches and
 * leaves along its own meridians.
 */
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
