import type { Place } from "../../atlas/feature-set.ts";
import { type Match, matchCountries, unmatchedNotes } from "../../atlas/places/match-countries.ts";
import { withFileName } from "../../io/problems.ts";
import { listColumns, type Table } from "../../io/table.ts";
import type { Data, MarkContext } from "../mark.ts";

/**
 * Matches are cached, so that a change of colours or of a filter does not match the names again.
 */
const matchCache = new WeakMap<Table, { places: Place[]; match: Match }>();

/**
 * Returns the feature of the scene's map that each row names. A row that matches nothing gets −1
 * and is reported.
 */
export async function joinRows(
  data: Data,
  { map: { places }, warn }: MarkContext,
): Promise<Int32Array> {
  const { table, name, countryColumn } = data;
  // An empty table is not an error, because a query may return no rows.
  if (table.rowCount === 0) return new Int32Array();
  const doubts: string[] = [];
  const cached = matchCache.get(table);
  const match =
    cached?.places === places
      ? cached.match
      : await matchCountries(table, places, countryColumn, doubts).catch((error) => {
          throw withFileName(name, error);
        });
  if (!match) {
    const advice = `${listColumns(table)} The options "longitude", "latitude" and "country" can name them.`;
    throw new Error(
      `${name}: found no geometry, positions or countries to draw. ${data.positionWarning ?? doubts[0] ?? advice}`,
    );
  }
  matchCache.set(table, { places, match });
  for (const note of unmatchedNotes(table, match)) warn(`${name}: ${note}`);
  return match.features;
}

/** Returns the features that a table's rows have been joined to, if there was a join. */
export function joinedFeatures(table: Table): number[] {
  return [...new Set(matchCache.get(table)?.match.features)].filter((feature) => feature >= 0);
}
