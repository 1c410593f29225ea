import type { FeatureSet } from "../../atlas/feature-set.ts";
import { withAssigned } from "../../atlas/match/assign.ts";
import type { Identified } from "../../atlas/match/identify.ts";
import { identifyPlaces } from "../../atlas/match/identify.ts";
import type { Match } from "../../atlas/match/match.ts";
import { featuresOfRow } from "../../atlas/match/match.ts";
import { unmatchedNotes } from "../../atlas/match/unmatched.ts";
import { withFileName } from "../../io/problems.ts";
import { listColumns } from "../../io/table.ts";
import { quote } from "../../validate/suggest.ts";
import type { Data, MarkContext } from "../mark.ts";
import type { Lookup } from "./joined.ts";
import { lookups } from "./joined.ts";

const PLURALS = {
  country: "countries",
  feature: "places of the map",
  province: "provinces",
  city: "cities",
};

/** Finds the places that a table's rows name, without any warning. A table is matched only once. */
export async function identifyRows(
  data: Data,
  map: FeatureSet,
  only?: "country" | "province",
): Promise<Lookup> {
  const { table, name, placeColumns = {}, assigned } = data;
  const known = lookups.get(table) ?? [];
  const cached = known.find(
    (each) =>
      each.map === map && (each.only === only || (!each.only && each.places?.kind === only)),
  );
  if (cached) return cached;
  const doubts: string[] = [];
  const places = await identifyPlaces(table, map, placeColumns, doubts, only)
    .then((found) => (found && assigned ? withAssigned(found, assigned) : found))
    .catch((error) => {
      throw withFileName(name, error);
    });
  const lookup = { map, only, places, doubts };
  lookups.set(table, [lookup, ...known.filter((each) => each.map === map)]);
  return lookup;
}

/**
 * Returns the places that a table's rows name, and reports the rows that name none. A mark that draws
 * only one kind of place gives it as `only`. There are none only if the table is empty.
 */
export async function joinRows(
  data: Data,
  { map, warn }: MarkContext,
  only?: "country" | "province",
): Promise<Identified | undefined> {
  const { table, name } = data;
  // An empty table is not an error, because a query may return no rows.
  if (table.rowCount === 0) return undefined;
  const { places, doubts } = await identifyRows(data, map, only);
  if (!places) {
    const advice = `${listColumns(table)} The options "longitude", "latitude" and "country" can name them. So can the options "province" and "city".`;
    throw new Error(
      `${name}: found no geometry, positions or ${PLURALS[only ?? "country"]} to draw. ${data.positionWarning ?? doubts[0] ?? advice}`,
    );
  }
  const { kind, match } = places;
  if (only && kind !== only && kind !== "feature")
    throw new Error(
      `${name}: column ${quote(match.column.name)} holds ${PLURALS[kind]}, and not ${PLURALS[only]}. The mark ${kind === "city" ? "dot" : "provinces"} draws them.`,
    );
  const noun = kind === "feature" ? "place of the map" : kind;
  for (const note of [...unmatchedNotes(table, match, noun), ...match.notes])
    warn(`${name}: ${note}`);
  return places;
}

/** Lists the kept rows of each feature. A row of a feature's own comes before one that it shares. */
export function rowsByFeature(
  match: Match | undefined,
  featureCount: number,
  isKept?: Uint8Array,
): number[][] {
  const [own, shared] = [0, 1].map(() => Array.from({ length: featureCount }, (): number[] => []));
  match?.features.forEach((_, row) => {
    const features = isKept?.[row] === 0 ? [] : featuresOfRow(match, row);
    for (const feature of features) (features.length > 1 ? shared : own)[feature].push(row);
  });
  return own.map((rows, feature) => (rows.length > 0 ? rows : shared[feature]));
}
