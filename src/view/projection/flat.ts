import { vec3 } from "gl-matrix";
import type { Point } from "../../geo/plane/box.ts";
import { gapsToBox } from "../../geo/plane/box.ts";
import { clipLineToBox, clipRingsToBox } from "../../geo/plane/clip-box.ts";
import type { Line } from "../../geo/plane/ring.ts";
import { distanceToCenter, WHOLE_SPHERE } from "../../geo/sphere/cap.ts";
import { gridLonLat } from "../../geo/sphere/grid.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import { RADIANS, toVector } from "../../geo/sphere/vector.ts";
import type { View } from "../view.ts";
import { centered } from "../view.ts";
import type { Viewport } from "../viewport.ts";
import { viewportCenter } from "../viewport.ts";
import { takesPlanarData } from "./catalog.ts";
import { windRings, withOpenPoles } from "./d3-stream.ts";
import { flatExtent } from "./flat-extent.ts";
import { flatMapOf } from "./flat-maps.ts";
import type { FlatTransform } from "./flat-transform.ts";
import { flatTransform } from "./flat-transform.ts";
import { localScale } from "./local-scale.ts";
import type { Footprint, GpuProjection, Projection } from "./projection.ts";

/**
 * A flat map's scale grows away from its centre. The level of detail allows for this much growth.
 */
const MAX_STRETCH = 2;

/** A fit that would zoom no further than this shows the whole map, so that no edge is cut off. */
const MAX_WORLD_ZOOM = 1.2;

/** A map changes its shape as its central meridian moves, so a pan is found by iteration. */
const PAN_ITERATIONS = 6;

/** A plain globe needs no flat map's shaders, so they are downloaded when a viewer first shows one. */
let gpuModule: typeof import("./gpu/flat.ts") | undefined;

async function loadGpu(): Promise<void> {
  gpuModule ??= await import("./gpu/flat.ts");
}

/** Sets up a map that d3-geo projects, with a named projection or one that the user supplied. */
export function flatProjection(view: View, viewport: Viewport): Projection {
  const map = flatMapOf(view);
  const { center } = flatExtent(view, viewport);
  const transform = flatTransform(view, viewport);
  const { project, unproject, trace } = transform;
  // Most cameras are only asked to project, so these two are made on demand.
  let cap = map.insetCap;
  let gpu: GpuProjection | undefined;
  const isNamed = typeof view.projection === "string";
  const pxPerRad =
    meridianScale(transform, view.center) ||
    meridianScale(transform, center) ||
    Math.min(viewport.width, viewport.height);
  const traceLine = ({ points }: { points: Int32Array }, first: number, end: number): Line[] => {
    const positions = Array.from({ length: end - first }, (_, i) => gridLonLat(points, first + i));
    return trace({ type: "LineString", coordinates: withOpenPoles(positions, false) });
  };
  return {
    project,
    unproject,
    cull(caps, index) {
      cap ??= visibleCap(transform, view.center, viewport);
      const isHidden =
        distanceToCenter(caps, index, cap[0], cap[1], cap[2]) > cap[3] + caps[4 * index + 3];
      return isHidden ? "hidden" : "visible";
    },
    polygon(level, polygon, box) {
      const around = level.anchors.get(polygon)?.inside ? trace({ type: "Sphere" }) : [];
      const rings = windRings(level, polygon).flatMap((ring) =>
        trace({ type: "Polygon", coordinates: [ring] }),
      );
      return clipRingsToBox([...around, ...rings], box);
    },
    line: (level, arc, box) =>
      traceLine(level, level.arcStarts[arc], level.arcStarts[arc + 1]).flatMap((line) =>
        clipLineToBox(line, box),
      ),
    curve: (curves, curve) => ({
      lines: traceLine(curves, curves.starts[curve], curves.starts[curve + 1]),
      reachesEnd: project(gridLonLat(curves.points, curves.starts[curve + 1] - 1)) !== null,
    }),
    outline: () => (takesPlanarData(view.projection) ? [] : trace({ type: "Sphere" })),
    pxPerRad,
    finestPxPerRad: MAX_STRETCH * pxPerRad,
    scaleAt: (position) => localScale(project, position),
    pan: (position, to) => slideTo(view, viewport, position, to),
    panBy: (offsetPx) => slideBy(view, viewport, transform, offsetPx),
    homeCenter: map.turns ? [view.center[0], center[1]] : center,
    hasHorizon: false,
    fitRules: {
      mayOmitPositions: true,
      needsRecentering: true,
      bandPx: viewport.bandPx ?? 0,
      maxWorldZoom: MAX_WORLD_ZOOM,
    },
    footprint: footprintOf(transform, viewport),
    get gpu() {
      if (isNamed) gpu ??= gpuModule?.flatGpu(view, viewport, transform);
      return gpu;
    },
    loadGpu: isNamed ? loadGpu : undefined,
  };
}

function slideTo(view: View, viewport: Viewport, position: LonLat, to: Point): View {
  let moved = view;
  for (let iteration = 0; iteration < PAN_ITERATIONS; iteration++) {
    const transform = flatTransform(moved, viewport);
    const [x, y] = transform.project(position) ?? to;
    moved = slideBy(moved, viewport, transform, [to[0] - x, to[1] - y]);
  }
  return moved;
}

/**
 * Pans by some pixels. The middle of the viewport stays on the map, and slides along the map's edge
 * if it would leave it.
 */
function slideBy(
  view: View,
  viewport: Viewport,
  { project, unproject }: FlatTransform,
  [dx, dy]: Point,
): View {
  const [x, y] = viewportCenter(viewport);
  const centers = [unproject([x - dx, y - dy]), unproject([x - dx, y]), unproject([x, y - dy])];
  return centered(view, centers.find((center) => center && project(center)) ?? view.center);
}

function footprintOf({ halfExtentPx }: FlatTransform, viewport: Viewport): Footprint {
  return {
    limbDistance: () => 0,
    intersects: () => true,
    halfExtentPx,
    clearancePx(box) {
      const [gapX, gapY] = gapsToBox(box, viewportCenter(viewport));
      return Math.max(gapX - halfExtentPx[0], gapY - halfExtentPx[1]);
    },
  };
}

/** The cap is this much wider than the viewport, for strokes and symbols that reach into it. */
const CAP_MARGIN = 1.4;

const CAP_SAMPLES = [-0.5, -0.25, 0, 0.25, 0.5];

/**
 * Returns a bounding cap of all that can be visible, from a grid of samples across the viewport.
 */
function visibleCap({ unproject }: FlatTransform, center: LonLat, viewport: Viewport): number[] {
  const [middle, toward] = [viewportCenter(viewport), toVector(center)];
  let radius = 0;
  for (const x of CAP_SAMPLES) {
    for (const y of CAP_SAMPLES) {
      const position = unproject([middle[0] + x * viewport.width, middle[1] + y * viewport.height]);
      radius = Math.max(
        radius,
        position ? CAP_MARGIN * vec3.distance(toward, toVector(position)) : WHOLE_SPHERE,
      );
    }
  }
  return [...toward, radius > 1 ? WHOLE_SPHERE : radius];
}

/** Returns the pixels per radian along the meridian, or 0 if the position is not on the map. */
function meridianScale({ project }: FlatTransform, [lon, lat]: LonLat): number {
  const [a, b] = [lat, lat - Math.sign(lat || 1) * 1e-3].map((each) => project([lon, each]));
  return a && b ? Math.hypot(a[0] - b[0], a[1] - b[1]) / (1e-3 * RADIANS) : 0;
}
