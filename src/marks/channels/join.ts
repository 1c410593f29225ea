import type { Place } from "../../atlas/feature-set.ts";
import { type Match, matchCountries, unmatchedNotes } from "../../atlas/places/match-countries.ts";
import { withFileName } from "../../io/problems.ts";
import { listColumns, type Table } from "../../io/table.ts";
import type { Data, MarkContext } from "../mark.ts";
import { matchCache } from "./joined.ts";

/** A matcher finds the column of a table that names places of one kind. */
export interface Matcher {
  singular: string;
  plural: string;
  match(
    table: Table,
    places: Place[],
    countryColumn: string | undefined,
    doubts: string[],
  ): Promise<Match | undefined>;
}

const COUNTRIES: Matcher = { singular: "country", plural: "countries", match: matchCountries };

/**
 * Returns the feature of the scene's map that each row names. A row that matches nothing gets −1
 * and is reported.
 */
export async function joinRows(
  data: Data,
  { map, warn }: MarkContext,
  matcher = COUNTRIES,
): Promise<Int32Array> {
  const { table, name, countryColumn } = data;
  // An empty table is not an error, because a query may return no rows.
  if (table.rowCount === 0) return new Int32Array();
  const doubts: string[] = [];
  const cached = matchCache.get(table);
  const match =
    cached?.map === map
      ? cached.match
      : await matcher.match(table, map.places, countryColumn, doubts).catch((error) => {
          throw withFileName(name, error);
        });
  if (!match) {
    const advice = `${listColumns(table)} The options "longitude", "latitude" and "country" can name them.`;
    throw new Error(
      `${name}: found no geometry, positions or ${matcher.plural} to draw. ${data.positionWarning ?? doubts[0] ?? advice}`,
    );
  }
  matchCache.set(table, { map, match });
  for (const note of unmatchedNotes(table, match, matcher.singular)) warn(`${name}: ${note}`);
  return match.features;
}
