import type { GeoProjection } from "d3-geo";
import type { Point } from "../../geo/plane/box.ts";
import { RADIANS } from "../../geo/sphere/vector.ts";
import type { View } from "../view.ts";
import { type Viewport, viewportCenter } from "../viewport.ts";
import { createStreamer } from "./d3-stream.ts";
import { flatExtent } from "./flat-extent.ts";
import { flatMapOf } from "./flat-maps.ts";
import type { Projection } from "./projection.ts";

/** At zoom 1 the map fills at most these fractions of the viewport's width and height. */
const FILL_FRACTIONS = [0.96, 0.9];

/** d3's adaptive resampling keeps a line within this distance of the true curve. */
const PRECISION_PX = 0.2;

/** This is a d3 projection that is scaled, rotated and translated into a viewport. */
export interface FlatTransform extends Pick<Projection, "project" | "unproject"> {
  /** Projects GeoJSON, which d3 cuts at the map's edges and resamples along its curves. */
  trace: ReturnType<typeof createStreamer>["trace"];
  /** These are the map's half width and half height at zoom 1. */
  halfExtentPx: Point;
  /** This is d3's projection, turned to its central meridian. `place` takes its points to the viewport. */
  native: GeoProjection;
  place(x: number, y: number): Point;
}

export function flatTransform(view: View, viewport: Viewport): FlatTransform {
  const map = flatMapOf(view);
  const { center, halfExtent } = flatExtent(view, viewport);
  const projection = map.create(view.parallels);
  if (map.turns) projection.rotate([-view.center[0], 0]);
  const native = createStreamer(projection);
  const [x0, y0] = native.point(view.center) ?? native.point(center) ?? [0, 0];
  const heightPx = Math.min(
    FILL_FRACTIONS[1] * viewport.height,
    viewport.height - 2 * (viewport.bandPx ?? 0),
  );
  const fitScale =
    ((viewport.worldShare ?? 1) / 2) *
    Math.min((FILL_FRACTIONS[0] * viewport.width) / halfExtent[0], heightPx / halfExtent[1]);
  const scale = view.zoom * fitScale;
  const cosine = scale * Math.cos(view.roll * RADIANS);
  const sine = scale * Math.sin(view.roll * RADIANS);
  const [left, top] = viewportCenter(viewport);

  const place = (x: number, y: number): Point => [
    left + cosine * (x - x0) - sine * (y - y0),
    top + sine * (x - x0) + cosine * (y - y0),
  ];
  const { point, trace } = createStreamer(projection, place, PRECISION_PX / scale);
  return {
    project: point,
    unproject([px, py]) {
      const [dx, dy] = [(px - left) / scale ** 2, (py - top) / scale ** 2];
      const position = projection.invert?.([
        x0 + cosine * dx + sine * dy,
        y0 - sine * dx + cosine * dy,
      ]);
      // Outside the map's outline the inverse still returns a position, but a wrong one. Projecting
      // it again detects that.
      const roundTrip = position && Math.abs(position[1]) <= 90 && point(position);
      return roundTrip && Math.hypot(roundTrip[0] - px, roundTrip[1] - py) < 0.5 ? position : null;
    },
    trace,
    native: projection,
    place,
    halfExtentPx: [fitScale * halfExtent[0], fitScale * halfExtent[1]],
  };
}
