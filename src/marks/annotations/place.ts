import * as v from "valibot";
import type { Found } from "../../atlas/places/find.ts";
import { find, hullOfFound, namesBeyond } from "../../atlas/places/find.ts";
import type { GazetteerEntry } from "../../atlas/places/gazetteer.ts";
import { loadPlaces } from "../../atlas/places/gazetteer.ts";
import { gridLonLat } from "../../geo/sphere/grid.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import { wrapDegrees } from "../../geo/sphere/vector.ts";
import { finiteNumber, SchemaError, text, unionBy } from "../../validate/schema.ts";
import { centerOf } from "../../view/fit.ts";
import { lonLatSchema } from "../../view/options.ts";
import type { MarkContext } from "../mark.ts";
/** A place is given by its name, or by its longitude and latitude. */
export const placeSchema = unionBy(
  [
    text(),
    v.strictTuple(
      [finiteNumber(), finiteNumber()],
      "expected a place, or a longitude and a latitude.",
    ),
  ],
  (input) => Number(typeof input !== "string"),
);

export type PlaceOption = v.InferOutput<typeof placeSchema>;

/** Returns the position of a place, and its name if it has one. A city comes before its province. */
export async function locatePlace(
  given: PlaceOption,
  { map, countries, coordinates }: MarkContext,
): Promise<{ at: LonLat; name?: string }> {
  if (typeof given !== "string")
    return { at: coordinates.toDegrees(coordinates.isGeographic ? checkPosition(given) : given) };
  await loadPlaces(namesBeyond([map], [given]));
  let found: Found;
  try {
    const isCity = (entry: GazetteerEntry, likeliest: GazetteerEntry): boolean =>
      entry.kind === "city" && entry.country === likeliest.country;
    found = find({ maps: [map], countries }, given, isCity);
  } catch (error) {
    throw new SchemaError("", (error as Error).message);
  }
  if (found.entry)
    return { at: found.entry.at ?? centerOf(hullOfFound(found)), name: found.entry.name };
  const { points, sizesRad } = await map.centers();
  const { name, label = name } = map.placeOf(found.feature);
  const hasCenter = sizesRad[found.feature] > 0;
  return {
    at: hasCenter ? gridLonLat(points, found.feature) : centerOf(hullOfFound(found)),
    name: label,
  };
}

function checkPosition(position: LonLat): LonLat {
  const { issues } = v.safeParse(lonLatSchema, position);
  if (issues) throw new SchemaError("", issues[0].message);
  return [wrapDegrees(position[0]), position[1]];
}
