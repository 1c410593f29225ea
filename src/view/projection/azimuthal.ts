import { vec2, vec3 } from "gl-matrix";
import type { Box, Point } from "../../geo/plane/box.ts";
import { gapsToBox } from "../../geo/plane/box.ts";
import { clipLineToBox, clipRingsToBox } from "../../geo/plane/clip-box.ts";
import type { Ring } from "../../geo/plane/ring.ts";
import { cullCap, fromBasis } from "../../geo/project/azimuthal.ts";
import { projectArc, projectPolygon, traceCircle } from "../../geo/project/clip.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import { toLonLat, toVector } from "../../geo/sphere/vector.ts";
import type { View } from "../view.ts";
import type { Viewport } from "../viewport.ts";
import { projectCurve } from "./azimuthal-curve.ts";
import type { AzimuthalModel } from "./azimuthal-model.ts";
import { azimuthalModel, componentsAt, discRadiusPx, toUnitDisc } from "./azimuthal-model.ts";
import { turnBy, turnTo } from "./azimuthal-pan.ts";
import type { AzimuthalName } from "./catalog.ts";
import { azimuthalGpu } from "./gpu/azimuthal.ts";
import { localScale } from "./local-scale.ts";
import type { Footprint, Projection } from "./projection.ts";
import { stretchAt } from "./radial.ts";

/** Sets up a globe, or a round map such as the stereographic. */
export function azimuthalProjection(
  name: AzimuthalName,
  view: View,
  viewport: Viewport,
): Projection {
  const model = azimuthalModel(name, view, viewport);
  const { radial, surface, origin, radiusPx, pxPerRad } = model;
  const footprint = footprintOf(model);
  const project: Projection["project"] = (position) => projectPosition(model, position);
  const farthestPx = Math.min(radiusPx, Math.hypot(viewport.width, viewport.height) / 2);
  return {
    project,
    unproject: (point) =>
      footprint.limbDistance(point) <= 1
        ? toLonLat(fromBasis(model, ...componentsAt(model, point)))
        : null,
    cull: (caps, index, box) => cullCap(model, caps, index, box),
    polygon: (level, polygon, box) =>
      clipRingsToBox(surface.warp(projectPolygon(level, polygon, model, box)), box),
    line: (level, arc, box) =>
      surface.warp(projectArc(level, arc, model, box)).flatMap((line) => clipLineToBox(line, box)),
    curve: (curves, curve) => projectCurve(model, curves, curve),
    outline: (box, scale) => [outlineRing(model, box, scale)],
    pxPerRad,
    finestPxPerRad: radial.isSolid ? pxPerRad : pxPerRad * stretchAt(radial, farthestPx / pxPerRad),
    scaleAt: (position) => localScale(project, position),
    pan: (position, to, maxTurnDeg = 180) => turnTo(model, position, to, maxTurnDeg),
    panBy: (offsetPx) => turnBy(model, offsetPx),
    homeCenter: view.center,
    hasHorizon: true,
    fitRules: { mayOmitPositions: false, needsRecentering: false, bandPx: 0, maxWorldZoom: 1 },
    footprint,
    solid: radial.isSolid
      ? { center: origin, radiusPx, transform: surface.discTransform }
      : undefined,
    gpu: azimuthalGpu(model),
  };
}

function projectPosition(model: AzimuthalModel, position: Readonly<LonLat>): Point | null {
  const vector = toVector(position);
  const z = vec3.dot(model.toward, vector);
  // The tolerance keeps a point that is exactly on the limb, whichever way it was rounded.
  if (!(z >= model.horizon - 1e-12)) return null;
  const [x, y] = model.surface.place(
    vec3.dot(model.right, vector),
    vec3.dot(model.down, vector),
    z,
  );
  const divisor = model.divisor(z);
  return [model.origin[0] + x / divisor, model.origin[1] + y / divisor];
}

function outlineRing(model: AzimuthalModel, box: Box, scale: number): Ring {
  const ring: Ring = [];
  traceCircle(model, scale * model.radiusPx, box)(-1e-9, 2 * Math.PI - 1e-9, ring);
  if (!model.surface.discTransform) return ring;
  const [a, b, c, d, x, y] = model.surface.discTransform;
  return ring.map((_, i) =>
    i % 2 === 0 ? a * ring[i] + c * ring[i + 1] + x : b * ring[i - 1] + d * ring[i] + y,
  );
}

function footprintOf(model: AzimuthalModel): Footprint {
  const { origin, radiusPx, surface, viewport } = model;
  const homeRadiusPx = discRadiusPx(viewport, 1);
  const distanceTo = (box: Box): number => Math.hypot(...gapsToBox(box, origin));
  return {
    circle: surface.discTransform ? undefined : { center: origin, radiusPx },
    limbDistance: (point) => vec2.length(toUnitDisc(model, point)),
    intersects: (box) => distanceTo(box) < radiusPx,
    halfExtentPx: [homeRadiusPx, homeRadiusPx],
    // The disc's outline takes up one more pixel.
    clearancePx: (box) => distanceTo(box) - homeRadiusPx - 1,
  };
}
