import { matchCountries, unmatchedNotes } from "../atlas/match-countries.ts";
import { naming } from "../io/problems.ts";
import { listColumns } from "../io/table.ts";
import type { Data, MarkContext } from "./mark.ts";

/** For each row, the feature of the scene's map that it names, or −1. Those are reported. */
export async function joinRows(
  { table, name, countryColumn }: Data,
  { map, warn }: MarkContext,
): Promise<Int32Array> {
  const doubts: string[] = [];
  const match = await matchCountries(table, map.places, countryColumn, doubts).catch((error) => {
    throw naming(name, error);
  });
  if (!match)
    throw new Error(`${name}: ${doubts[0] ?? `no column holds countries. ${listColumns(table)}`}`);
  for (const note of unmatchedNotes(table, match)) warn(`${name}: ${note}`);
  return match.features;
}
