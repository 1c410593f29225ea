import type { Point } from "../../geo/plane/box.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import { clamp, RADIANS, wrapDegrees } from "../../geo/sphere/vector.ts";
import type { View } from "../view.ts";
import { centered } from "../view.ts";
import type { AzimuthalModel } from "./azimuthal-model.ts";
import { azimuthalModel, componentsAt } from "./azimuthal-model.ts";

/** Turns the globe until a position is under a point. */
export function turnTo(
  model: AzimuthalModel,
  position: LonLat,
  point: Point,
  maxTurnDeg: number,
): View {
  let view = turnOnce(model, position, point, maxTurnDeg);
  for (let iteration = 1; iteration < model.surface.panIterations; iteration++)
    view = turnOnce(azimuthalModel(model.name, view, model.viewport), position, point, maxTurnDeg);
  return view;
}

/** Turns the globe so that the ground in the middle of the viewport moves by some pixels. */
export function turnBy({ view, pxPerRad }: AzimuthalModel, offsetPx: Point): View {
  const [eastDeg, northDeg] = toEastNorth(view, offsetPx).map((px) => px / pxPerRad / RADIANS);
  const [lon, lat] = view.center;
  // Parallels shrink towards the poles, but a whole globe should not spin faster there.
  const parallelRadius = Math.max(Math.cos(lat * RADIANS), Math.min(1, 1 / view.zoom));
  return centered(view, [lon - eastDeg / parallelRadius, lat - northDeg]);
}

function turnOnce(
  model: AzimuthalModel,
  [lon, lat]: LonLat,
  point: Point,
  maxTurnDeg: number,
): View {
  const { view } = model;
  const [right, down, toward] = componentsAt(model, point);
  const [east, north] = toEastNorth(view, [right, down]);

  // Tilting moves nothing sideways, so the rotation about the polar axis is solved first.
  const parallelRadius = Math.max(1e-12, Math.cos(lat * RADIANS));
  const offsetDeg = Math.asin(clamp(east / parallelRadius, -1, 1)) / RADIANS;
  const beyondPole = Math.abs(wrapDegrees(lon - view.center[0])) > 90;
  const turnDeg = wrapDegrees(lon - (beyondPole ? 180 - offsetDeg : offsetDeg) - view.center[0]);
  const centerLon = view.center[0] + clamp(turnDeg, -maxTurnDeg, maxTurnDeg);

  const forward = parallelRadius * Math.cos((lon - centerLon) * RADIANS);
  const tiltRad = Math.atan2(Math.sin(lat * RADIANS), forward) - Math.atan2(north, toward);
  return centered(view, [centerLon, wrapDegrees(tiltRad / RADIANS)]);
}

/** Converts right and down on the screen to east and north. */
function toEastNorth({ roll }: View, [right, down]: Point): [number, number] {
  const [sine, cosine] = [Math.sin(roll * RADIANS), Math.cos(roll * RADIANS)];
  return [right * cosine + down * sine, right * sine - down * cosine];
}
