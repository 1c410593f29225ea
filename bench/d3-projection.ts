import { type GeoProjection, geoEqualEarth, geoProjection } from "d3-geo";
import { DEGREES, DISTANCE, type Frame, focalLengthPx, type View } from "./camera.ts";

/** Terrella's perspective for d3-geo, set up for speed. */
export function perspective({ center, zoom }: View, frame: Frame): GeoProjection {
  const { width, height } = frame;
  const focalPx = focalLengthPx(zoom, frame);
  const cornerRad = Math.atan(Math.hypot(width, height) / 2 / focalPx);
  const projection = geoProjection(project)
    .scale(focalPx)
    .translate([width / 2, height / 2])
    .rotate([-center[0], -center[1]])
    .clipAngle(visibleAngleRad(cornerRad) * DEGREES)
    // The atlas's edges are short enough to do without adaptive resampling.
    .precision(0);
  // While the whole globe is in the frame, clipping to the frame would be work for nothing.
  if (zoom <= 1) return projection;
  return projection.clipExtent([
    [-1, -1],
    [width + 1, height + 1],
  ]);
}

/** Returns the Equal Earth map at the size that Terrella draws it. */
export function equalEarth({ center }: View, { width, height }: Frame): GeoProjection {
  const extent: [[number, number], [number, number]] = [
    [0.02 * width, 0],
    [0.98 * width, height],
  ];
  return geoEqualEarth().fitExtent(extent, { type: "Sphere" }).rotate([-center[0], 0]);
}

function project(lambda: number, phi: number): [number, number] {
  const cosPhi = Math.cos(phi);
  const depth = DISTANCE - cosPhi * Math.cos(lambda);
  return [(cosPhi * Math.sin(lambda)) / depth, Math.sin(phi) / depth];
}

/**
 * How far round the sphere a ray lands that leaves the camera `rayRad` off its axis. Clipping there,
 * and not at the horizon, saves d3-geo from projecting most of what is outside the frame.
 */
function visibleAngleRad(rayRad: number): number {
  const sine = DISTANCE * Math.sin(rayRad);
  if (sine >= 1) return Math.acos(1 / DISTANCE);
  // d3-geo draws the clipping circle with chords, which must stay clear of the frame's corners.
  return 1.01 * (Math.asin(sine) - rayRad);
}
