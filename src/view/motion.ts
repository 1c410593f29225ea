import { interpolateNumber, interpolateZoom } from "d3-interpolate";
import {
  angleBetweenRad,
  clamp,
  type LonLat,
  RADIANS,
  toVector,
  wrapDegrees,
} from "../geo/sphere/vector.ts";
import type { Camera } from "./camera.ts";
import type { View } from "./view.ts";
import { centered } from "./view.ts";

/** A motion is an animated change of view. */
export interface Motion {
  to: View;
  durationMs: number;
  /** Returns the view at a fraction of the duration. */
  at(fraction: number): View;
  /** A flight to another projection morphs from that of this view. */
  morphsFrom?: View;
}

const MIN_MORPH_MS = 1100;

export function easeInOut(fraction: number): number {
  return fraction * fraction * (3 - 2 * fraction);
}

/**
 * Returns a flight along van Wijk and Nuij's smooth zoom path. It zooms out far enough to show the
 * route, and keeps north up throughout.
 */
export function flight(from: View, to: View): Motion {
  const angleRad = angleBetweenRad(toVector(from.center), toVector(to.center));
  // At zoom 1 the viewport spans about two radians of ground.
  const path = interpolateZoom([0, 0, 2 / from.zoom], [angleRad, 0, 2 / to.zoom]);
  const minZoom = Math.min(1, from.zoom, to.zoom);
  const morphs = from.projection !== to.projection;
  return {
    to,
    morphsFrom: morphs ? from : undefined,
    durationMs: clamp(0.8 * Math.abs(path.duration), morphs ? MIN_MORPH_MS : 300, 2400),
    at(fraction) {
      const eased = easeInOut(fraction);
      const [travelledRad, , spanRad] = path(eased);
      const { center } = interpolateView(
        from,
        to,
        angleRad > 1e-6 ? travelledRad / angleRad : eased,
      );
      return { ...interpolateView(from, to, eased), center, zoom: Math.max(minZoom, 2 / spanRad) };
    },
  };
}

/** Returns a short step that starts at full speed, so that repeated steps join smoothly. */
export function nudge(from: View, to: View): Motion {
  return {
    to,
    durationMs: 180,
    at: (fraction) => interpolateView(from, to, 1 - (1 - fraction) ** 2),
  };
}

const INERTIA_MS = 700;

/** Inertia moves the globe no further than either of these limits, however fast the drag was. */
const MAX_INERTIA_DEG = 50;
const MAX_INERTIA_PX = 500;

/** Continues a drag whose centre moved at `degreesPerMs`, and slows to a stop. */
export function inertia({ view, projection: { pxPerRad } }: Camera, degreesPerMs: LonLat): Motion {
  // The easing below starts at four times its mean speed.
  const [lonDeg, latDeg] = degreesPerMs.map((speed) => (speed * INERTIA_MS) / 4);
  const [lon, lat] = view.center;
  const px = Math.hypot(lonDeg * Math.cos(lat * RADIANS), latDeg) * RADIANS * pxPerRad;
  const limitFactor = Math.min(
    1,
    MAX_INERTIA_DEG / Math.hypot(lonDeg, latDeg),
    MAX_INERTIA_PX / px,
  );
  const to = centered(view, [lon + limitFactor * lonDeg, lat + limitFactor * latDeg]);
  return {
    to,
    durationMs: INERTIA_MS,
    at: (fraction) => interpolateView(view, to, 1 - (1 - fraction) ** 4),
  };
}

function interpolateView(from: View, to: View, t: number): View {
  const interpolateAngle = (a: number, b: number): number => a + t * wrapDegrees(b - a);
  const view = {
    ...to,
    zoom: from.zoom * (to.zoom / from.zoom) ** t,
    roll: interpolateAngle(from.roll, to.roll),
    // The reciprocal of the distance is interpolated, because it changes the picture evenly.
    distance: 1 / interpolateNumber(1 / from.distance, 1 / to.distance)(t),
  };
  const lat = interpolateNumber(from.center[1], to.center[1])(t);
  return centered(view, [interpolateAngle(from.center[0], to.center[0]), lat]);
}
