import { findPlace, noSuchPlace } from "../atlas/look-up.ts";
import type { WorldMap } from "../atlas/world-map.ts";
import { type LonLat, wrapDegrees } from "../geo/vector.ts";
import { quote } from "../input/suggest.ts";
import type { Frame } from "../view/camera.ts";
import { centerOf, fitView } from "../view/fit.ts";
import type { View, ViewOptions } from "../view/view.ts";

/** A view with some of its parts changed, and any country in them looked up. */
export function resolveView(
  base: View,
  options: ViewOptions,
  maps: WorldMap[],
  frame: Frame,
): View {
  const [lon, lat] = options.center ?? base.center;
  const view: View = {
    center: [wrapDegrees(lon), lat],
    zoom: options.zoom ?? base.zoom,
    roll: options.roll ?? base.roll,
    projection: options.projection ?? base.projection,
    distance: options.distance ?? base.distance,
  };
  if (options.fit !== undefined) return fitView(view, hullNamed(maps, options.fit), frame);
  if (options.country === undefined) return view;
  return { ...view, center: centerOf(hullNamed(maps, options.country)) };
}

function hullNamed(maps: WorldMap[], name: string): LonLat[] {
  for (const map of maps) {
    const feature = findPlace(map.places, name);
    if (feature === undefined) continue;
    const hull = map.hullOf(feature);
    if (hull.length > 0) return hull;
    throw new Error(`${quote(name)} has no geometry to go to.`);
  }
  throw noSuchPlace(
    maps.flatMap((map) => map.places),
    name,
  );
}
