import type { Place } from "../../atlas/feature-set.ts";
import { type Match, matchCountries, unmatchedNotes } from "../../atlas/places/match-countries.ts";
import { naming } from "../../io/problems.ts";
import { listColumns, type Table } from "../../io/table.ts";
import type { Data, MarkContext } from "../mark.ts";

/** A change of colours or of a filter should not match the names again. */
const known = new WeakMap<Table, { places: Place[]; match: Match }>();

/** For each row, the feature of the scene's map that it names, or −1. Those are reported. */
export async function joinRows(
  data: Data,
  { map: { places }, warn }: MarkContext,
): Promise<Int32Array> {
  const { table, name, countryColumn } = data;
  // A query may well find nothing.
  if (table.rowCount === 0) return new Int32Array();
  const doubts: string[] = [];
  const last = known.get(table);
  const match =
    last?.places === places
      ? last.match
      : await matchCountries(table, places, countryColumn, doubts).catch((error) => {
          throw naming(name, error);
        });
  if (!match) {
    const advice = `${listColumns(table)} The options "longitude", "latitude" and "country" can name them.`;
    throw new Error(
      `${name}: found no geometry, positions or countries to draw. ${data.positionDoubt ?? doubts[0] ?? advice}`,
    );
  }
  known.set(table, { places, match });
  for (const note of unmatchedNotes(table, match)) warn(`${name}: ${note}`);
  return match.features;
}

/** The features that a table's rows have been joined to, if they have. */
export function joinedFeatures(table: Table): number[] {
  return [...new Set(known.get(table)?.match.features)].filter((feature) => feature >= 0);
}
