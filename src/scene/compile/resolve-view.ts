import { isDeepEqual } from "../../arrays/equal.ts";
import { hullOfNames, namesBeyond } from "../../atlas/places/find.ts";
import { hullOfGeoJSON } from "../../geo/measure/geojson-hull.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import { SchemaError } from "../../validate/schema.ts";
import { quote } from "../../validate/suggest.ts";
import { createCamera } from "../../view/camera.ts";
import { centerOf, fitView } from "../../view/fit.ts";
import type { ViewOptions } from "../../view/options.ts";
import { askedProjection } from "../../view/options.ts";
import { takesOption } from "../../view/projection/catalog.ts";
import type { CoordinateSystem } from "../../view/projection/coordinates.ts";
import { canProject } from "../../view/projection/coordinates.ts";
import type { View } from "../../view/view.ts";
import { centered, DEFAULT_VIEW } from "../../view/view.ts";
import type { Viewport } from "../../view/viewport.ts";
import type { Drawing } from "./drawing.ts";

type Places = Pick<Drawing, "maps" | "countries" | "regions" | "coordinates">;

/** Returns a view with the options applied, after looking up any places that they name. */
export function resolveView(
  base: View,
  options: ViewOptions,
  places: Places,
  viewport: Viewport,
): View {
  const { center, country, fit, inset, ...given } = options;
  const parts = Object.fromEntries(
    Object.entries(given).filter(([, value]) => value !== undefined),
  );
  const projection = askedProjection(given);
  if (projection) parts.projection = projection;
  const isNewProjection = (parts.projection ?? base.projection) !== base.projection;
  const view: View = {
    ...base,
    ...(isNewProjection && { clip: undefined, parallels: undefined, ellipsoid: undefined }),
    ...parts,
  };
  if (view.ellipsoid && !takesOption(view.projection, "ellipsoid"))
    throw new SchemaError("view.ellipsoid", "only the orthographic projection has one.");
  if (!canProject(view.projection, places.coordinates))
    throw new Error(
      "view.projection: planar data is read in another way, so a change to or from it takes a new scene.",
    );

  if (fit !== undefined) return fitView(view, hullOfFit(fit, places), viewport, inset);
  if (country !== undefined) return { ...view, center: centerOf(hullNamed(places, [country])) };
  if (center) return centered(view, places.coordinates.toDegrees(center));
  return isNewProjection && (base === DEFAULT_VIEW || view.zoom <= 1)
    ? { ...view, center: createCamera(view, viewport).projection.homeCenter }
    : view;
}

/** Returns a copy of a view for a program. The centre of a planar view is in the data's units. */
export function publicView(view: View, coordinates: CoordinateSystem): View {
  const copy = { ...view, center: coordinates.fromDegrees(view.center) };
  return Object.fromEntries(
    Object.entries(copy).filter(([, value]) => value !== undefined),
  ) as unknown as View;
}

function hullOfFit(fit: NonNullable<ViewOptions["fit"]>, places: Places): LonLat[] {
  if (typeof fit === "string" || Array.isArray(fit)) return hullNamed(places, [fit].flat());
  const hull = hullOfGeoJSON(fit, places.coordinates);
  if (hull.length === 0) throw new Error("view.fit: this GeoJSON has no longitudes and latitudes.");
  return hull;
}

/** Returns the names in some view options that `loadPlaces` must fetch before they are resolved. */
export function namesToLookUp(
  options: ViewOptions | undefined,
  { maps, regions }: Places,
): string[] {
  const names = [options?.fit, options?.country].flat().filter((name) => typeof name === "string");
  return namesBeyond(maps, names).filter((name) => !regions.has(name));
}

/** A name is that of one of the scene's sources, or else of a place. */
function hullNamed(places: Places, names: string[]): LonLat[] {
  const sources = names.flatMap((name) => {
    const hull = places.regions.get(name)?.();
    if (hull?.length === 0) throw new Error(`${quote(name)} has no geometry to go to.`);
    return hull ?? [];
  });
  return [
    ...sources,
    ...hullOfNames(
      places,
      names.filter((name) => !places.regions.has(name)),
    ),
  ];
}

/** Returns the view options that changed, so that a parameter moves only the parts that use it. */
export function changedViewParts(
  before: ViewOptions = {},
  after: ViewOptions = {},
): ViewOptions | undefined {
  const changed = Object.entries(after).filter(
    ([key, value]) => !isDeepEqual(value, before[key as keyof ViewOptions]),
  );
  return changed.length > 0 ? { ...Object.fromEntries(changed), inset: after.inset } : undefined;
}
