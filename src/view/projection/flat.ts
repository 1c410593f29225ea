import type { GeoProjection } from "d3-geo";
import { vec3 } from "gl-matrix";
import { type Box, boundingBox } from "../../geo/plane/ring.ts";
import type { Plot } from "../../geo/project/azimuthal.ts";
import { WHOLE_SPHERE } from "../../geo/sphere/cap.ts";
import { gridLonLat } from "../../geo/sphere/grid.ts";
import { type LonLat, RADIANS, toVector } from "../../geo/sphere/vector.ts";
import type { View } from "../view.ts";
import { type Viewport, viewportCenter } from "../viewport.ts";
import { type FlatName, isPlanar } from "./catalog.ts";
import { createStreamer, windRings, withOpenPoles } from "./d3-stream.ts";
import { FLAT_MAPS, type FlatMap } from "./flat-maps.ts";

/** Of the frame's width and height, at zoom 1. */
const FILL = [0.96, 0.9];

/** How far d3 may let a line stray from its curve. */
const PRECISION_PX = 0.2;

/** A flat map in a frame, and its scale at its centre. */
export function plotOf(view: View, viewport: Viewport): { plot: Plot; pxPerRad: number } {
  const map = mapOf(view);
  const { center, reach } = layoutOf(view, viewport);
  const projection = map.create(view.parallels);
  if (map.turns) projection.rotate([-view.center[0], 0]);
  const native = createStreamer(projection);
  const [x0, y0] = native.point(view.center) ?? native.point(center) ?? [0, 0];
  const heightPx = Math.min(
    FILL[1] * viewport.height,
    viewport.height - 2 * (viewport.bandPx ?? 0),
  );
  const fitted = Math.min((FILL[0] * viewport.width) / reach[0], heightPx / reach[1]) / 2;
  const scale = view.zoom * fitted;
  const [cosine, sine] = [
    scale * Math.cos(view.roll * RADIANS),
    scale * Math.sin(view.roll * RADIANS),
  ];
  const [left, top] = viewportCenter(viewport);

  const { point, trace } = createStreamer(
    projection,
    (x, y) => [
      left + cosine * (x - x0) - sine * (y - y0),
      top + sine * (x - x0) + cosine * (y - y0),
    ],
    PRECISION_PX / scale,
  );
  const invert = ([px, py]: readonly number[]): LonLat | null => {
    const [dx, dy] = [(px - left) / scale ** 2, (py - top) / scale ** 2];
    const position = projection.invert?.([
      x0 + cosine * dx + sine * dy,
      y0 - sine * dx + cosine * dy,
    ]);
    // Beyond its outline a projection still answers, with a place that is somewhere else.
    const back = position && Math.abs(position[1]) <= 90 && point(position);
    return back && Math.hypot(back[0] - px, back[1] - py) < 0.5 ? position : null;
  };
  const outline = (): number[][] => (isPlanar(view.projection) ? [] : trace({ type: "Sphere" }));
  const plot: Plot = {
    point,
    invert,
    outline,
    line: (points) =>
      trace({
        type: "LineString",
        coordinates: withOpenPoles(
          Array.from({ length: points.length / 2 }, (_, i) => gridLonLat(points, i)),
          false,
        ),
      }),
    polygon: (topology, polygon) => [
      ...(topology.anchors.get(polygon)?.inside ? trace({ type: "Sphere" }) : []),
      ...windRings(topology, polygon).flatMap((ring) =>
        trace({ type: "Polygon", coordinates: [ring] }),
      ),
    ],
    sight: map.hasInsets
      ? Float64Array.of(0, 0, 1, WHOLE_SPHERE)
      : sightOf(invert, view.center, viewport),
    reachPx: reach.map((each) => fitted * each),
  };
  return {
    plot,
    pxPerRad:
      scaleAt(point, view.center) ||
      scaleAt(point, center) ||
      Math.min(viewport.width, viewport.height),
  };
}

/** The position that lands in the middle when the map sits evenly in the frame. */
export function naturalCenter(view: View, viewport: Viewport): LonLat {
  const { center } = layoutOf(view, viewport);
  return mapOf(view).turns ? [view.center[0], center[1]] : center;
}

function mapOf({ projection }: View): FlatMap {
  return typeof projection === "string"
    ? FLAT_MAPS[projection as FlatName]
    : { create: () => projection as GeoProjection };
}

/** The natural centre, and how far the map reaches sideways and up and down from it, in d3's own units. */
interface Layout {
  center: LonLat;
  reach: number[];
}

let last: { key: unknown[]; layout: Layout } | undefined;

function layoutOf(view: View, { plane }: Viewport): Layout {
  const bounds = isPlanar(view.projection) ? plane?.bounds : undefined;
  const key = [view.projection, String(view.parallels), bounds];
  if (last?.key.every((part, i) => part === key[i])) return last.layout;

  const map = mapOf(view);
  const projection = map.create(view.parallels);
  const { point, trace } = createStreamer(projection);
  const extent = bounds ?? map.extent?.(view.parallels);
  const [left, top, right, bottom] = boundingBox(
    extent ? edgeOf(extent).flatMap((each) => point(each) ?? []) : trace({ type: "Sphere" }).flat(),
  );
  const middle: [number, number] = [(left + right) / 2, (top + bottom) / 2];
  const miss = (position: LonLat): number =>
    Math.hypot(...(point(position) ?? [Infinity]).map((px, axis) => px - middle[axis]));
  // The middle of a fan may be in its gap, and not every projection has an inverse.
  const candidates = [
    projection.invert?.(middle) ?? [0, 0],
    ...Array.from({ length: 35 }, (_, i) => [0, 5 * i - 85]),
  ] as LonLat[];
  const nearest = candidates
    .filter(([lon, lat]) => Math.abs(lat) <= 90 && (!map.turns || Math.abs(lon) < 1e-6))
    .reduce((a, b) => (miss(b) < miss(a) ? b : a));
  const center = nearest.map((degrees) => Number(degrees.toFixed(9)) + 0) as LonLat;
  const [x, y] = point(center) ?? middle;
  last = {
    key,
    layout: {
      center,
      reach: [Math.max(x - left, right - x) || 1, Math.max(y - top, bottom - y) || 1],
    },
  };
  return last.layout;
}

function edgeOf([west, south, east, north]: Box): LonLat[] {
  return Array.from({ length: 37 }, (_, i): LonLat[] => {
    const [lon, lat] = [west + (i / 36) * (east - west), south + (i / 36) * (north - south)];
    return [
      [lon, south],
      [lon, north],
      [west, lat],
      [east, lat],
    ];
  }).flat();
}

/** Room for strokes and symbols that reach into the frame. */
const MARGIN = 1.4;

function sightOf(invert: Plot["invert"], center: LonLat, viewport: Viewport): Float64Array {
  const [middle, toward] = [viewportCenter(viewport), toVector(center)];
  let reach = 0;
  for (const x of [-0.5, -0.25, 0, 0.25, 0.5]) {
    for (const y of [-0.5, -0.25, 0, 0.25, 0.5]) {
      const position = invert([middle[0] + x * viewport.width, middle[1] + y * viewport.height]);
      reach = Math.max(
        reach,
        position ? MARGIN * vec3.distance(toward, toVector(position)) : WHOLE_SPHERE,
      );
    }
  }
  return Float64Array.of(...toward, reach > 1 ? WHOLE_SPHERE : reach);
}

function scaleAt(point: Plot["point"], [lon, lat]: LonLat): number {
  const [a, b] = [lat, lat - Math.sign(lat || 1) * 1e-3].map((each) => point([lon, each]));
  return a && b ? Math.hypot(a[0] - b[0], a[1] - b[1]) / (1e-3 * RADIANS) : 0;
}
