import type { Place } from "../../atlas/feature-set.ts";
import type { Found } from "../../atlas/places/find.ts";
import { find } from "../../atlas/places/find.ts";
import { loadPlaces } from "../../atlas/places/gazetteer.ts";
import { featureAt } from "../../geo/measure/contains.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import { toVector } from "../../geo/sphere/vector.ts";
import { requestFor } from "../../layers/level-request.ts";
import type { Drawing } from "../../scene/compile/drawing.ts";
import type { Pin } from "../../scene/edit/annotations.ts";
import type { Camera } from "../../view/camera.ts";

/** Looks up a place that the scene names. It returns nothing for a parameter, or while the place is loading. */
function lookUp(drawing: Drawing, query: string): Found | undefined {
  try {
    return find({ maps: drawing.maps.slice(0, 1), countries: drawing.countries }, query);
  } catch {
    return undefined;
  }
}

/** Returns what the page calls a place. */
export function titleOf(drawing: Drawing, place: Pin["at"]): string {
  if (typeof place !== "string") return formatPosition(place);
  const found = lookUp(drawing, place);
  const { name, label = name }: Place = found?.entry ??
    found?.map.placeOf(found.feature) ?? { name: place };
  return label;
}

export function formatPosition([lon, lat]: LonLat): string {
  const format = (degrees: number, [positive, negative]: string): string =>
    `${Number(Math.abs(degrees).toFixed(3))}°${degrees < 0 ? negative : positive}`;
  return `${format(lat, "NS")} ${format(lon, "EW")}`;
}

export function isCity(drawing: Drawing, query: string): boolean {
  return lookUp(drawing, query)?.entry?.kind === "city";
}

/** Tests whether two names mean one place, as `US` and `United States` do. */
export function isSamePlace(drawing: Drawing, a: string, b: string): boolean {
  const [one, other] = [a, b].map((query) => {
    const found = lookUp(drawing, query);
    return found?.entry ? JSON.stringify(found.entry) : (found?.feature ?? query);
  });
  return one === other;
}

/** Returns the name by which a scene can refer to the province at a position. */
export async function provinceAt(position: LonLat, camera: Camera): Promise<string | undefined> {
  const { allProvinces } = await import("../../atlas/provinces.ts");
  const { index, region } = requestFor(allProvinces, camera);
  const level = await allProvinces.level(index, region);
  const record = level.records?.get(featureAt(level, toVector(position)));
  const query = record && (record.code ?? `${record.name}, ${record.country}`);
  if (query) await loadPlaces([query]);
  return query;
}
