import { Tally } from "../../io/problems.ts";
import {
  type Column,
  entryOf,
  requireColumn,
  rowNumber,
  type Table,
  valueAt,
} from "../../io/table.ts";
import { orList, quote } from "../../validate/suggest.ts";
import { loadCountries, loadTranslations } from "../countries.ts";
import type { Place } from "../feature-set.ts";
import { foldName } from "./fold-name.ts";
import { findPlace } from "./look-up.ts";

/** A match joins a table's rows to the features of a map. */
export interface Match {
  column: Column;
  /** This holds the feature of each row, or −1. */
  features: Int32Array;
  /** This is the fraction of the column's distinct values that were found. */
  share: number;
}

/**
 * Half of the US states' postal codes are also country codes, so a bare majority proves nothing.
 */
const MIN_MATCH_SHARE = 2 / 3;
const MIN_MATCH_SHARE_IF_NAMED = 1 / 4;

const COUNTRY_NAME = /countr|nation|^iso|^(land|pays|pa[ií]s|paese|entity|economy|cca[23])$/i;
const CODE_NAME = /iso|m49|code|num|(^|[\s_.])id$|countr/i;
const NOT_COUNTRY_NAME = /^(us.?)?(states?|province|lang(uage)?|currency|month|units?)\b/i;

/**
 * Finds the column whose values name the features of a map. That is `wanted`, or else the one that
 * clearly does. Any doubt is added to `notes`. Names must match in full; there is no fuzzy
 * matching.
 */
export async function matchCountries(
  table: Table,
  places: Place[],
  wanted: string | undefined,
  notes: string[],
): Promise<Match | undefined> {
  if (wanted !== undefined) return matchColumn(requireColumn(table, wanted), places, true);
  const candidates = table.columns.filter(
    ({ name, type }) => type === "text" || (type === "number" && CODE_NAME.test(name)),
  );
  const isConfident = ({ column, share }: Match): boolean =>
    share >=
    (COUNTRY_NAME.test(column.name)
      ? MIN_MATCH_SHARE_IF_NAMED
      : NOT_COUNTRY_NAME.test(column.name)
        ? 0.95
        : MIN_MATCH_SHARE);

  // Other languages need a download, so they are tried only when English is not enough.
  let matches = await Promise.all(candidates.map((column) => matchColumn(column, places, false)));
  const retried = matches.some(isConfident) ? matches.filter(isConfident) : matches;
  matches = await Promise.all(
    retried.map((match) => (match.share < 1 ? matchColumn(match.column, places, true) : match)),
  );

  const [best, ...others] = matches
    .filter(isConfident)
    .sort((a, b) => matchedCount(b) - matchedCount(a));
  const rivals = others.filter((other) => disagree(best, other));
  if (best && rivals.length === 0) return best;
  const named = [best, ...rivals].filter((match) => match && /^country$/i.test(match.column.name));
  if (named.length === 1) return named[0];
  const doubtful = best ? [best, ...rivals] : matches.filter(({ share }) => share >= 0.4);
  if (doubtful.length > 0) {
    notes.push(
      `The countries could be in column ${orList(doubtful.map(({ column }) => quote(column.name)))}. If so, say which with the option "country".`,
    );
  }
  return undefined;
}

export function unmatchedNotes(
  table: Table,
  { column, features }: Match,
  kind = "country",
): string[] {
  const unmatched = new Tally();
  features.forEach((feature, row) => {
    if (feature < 0)
      unmatched.add(() => `${quote(valueAt(column, row) ?? "")} (row ${rowNumber(table, row)})`);
  });
  return unmatched.notes("row", `matches no ${kind}`, `match no ${kind}`);
}

function matchedCount({ features }: Match): number {
  return features.reduce((count, feature) => count + Number(feature >= 0), 0);
}

/**
 * Returns whether two columns name different countries. A name and a code agree, but an origin and
 * a destination do not.
 */
function disagree(a: Match, b: Match): boolean {
  const differing = a.features.filter(
    (feature, row) => feature >= 0 && b.features[row] >= 0 && b.features[row] !== feature,
  );
  return differing.length > matchedCount(b) / 3;
}

async function matchColumn(column: Column, places: Place[], translate: boolean): Promise<Match> {
  const { names, codes } = distinctValues(column, Math.max(2000, 4 * places.length));
  let found = names.map(
    (name) => findPlace(places, name) ?? (/^\d+$/.test(name) ? findNumericCode(places, name) : -1),
  );
  // Among names or three-letter codes, NA is a missing value and not Namibia.
  if (
    names.length > 1 &&
    !names.some((name) => name !== "NA" && /^[a-z]{2}$/i.test(name) && !/^U[KS]$/.test(name)) &&
    names.includes("NA")
  ) {
    found[names.indexOf("NA")] = -1;
  }
  if (
    translate &&
    names.some((name, i) => found[i] < 0 && /\p{L}{2}/u.test(name) && !/^[A-Z]{2,3}$/.test(name))
  ) {
    found = await withTranslations(names, found, places);
  }
  const share = found.filter((feature) => feature >= 0).length / (names.length || 1);
  return { column, share, features: codes.map((code) => found[code] ?? -1) };
}

/** Looks up a numeric code with several paddings, because spreadsheets drop leading zeros. */
function findNumericCode(places: Place[], digits: string): number {
  const bare = digits.replace(/^0+/, "");
  const spellings = [0, 2, 3, 4, 5].map((width) => bare.padStart(width, "0"));
  return (
    spellings
      .map((spelling) => findPlace(places, spelling))
      .find((feature) => feature !== undefined) ?? -1
  );
}

/**
 * Returns a column's distinct values. A column with more than `maxCount` of them is not a list of
 * places, so it gives none.
 */
export function distinctValues(
  column: Column,
  maxCount: number,
): { names: string[]; codes: Int32Array } {
  if (column.type === "text") {
    const count = column.starts.length - 1;
    return {
      names: Array.from({ length: count > maxCount ? 0 : count }, (_, code) =>
        entryOf(column, code),
      ),
      codes: column.codes,
    };
  }
  const seen = new Map<number, number>();
  const codes = Int32Array.from(column.values, (value) => {
    if (!seen.has(value) && !Number.isNaN(value) && seen.size <= maxCount)
      seen.set(value, seen.size);
    return seen.get(value) ?? -1;
  });
  const names = [...seen.keys()].map((value) =>
    Number.isInteger(value) && value >= 0 ? String(value) : "",
  );
  return { names: seen.size > maxCount ? [] : names, codes };
}

/**
 * Matches the remaining names in the one language that matches most of them. Languages are not
 * mixed, because a word can mean different things in each.
 */
async function withTranslations(
  names: string[],
  found: number[],
  places: Place[],
): Promise<number[]> {
  const [languages, countries] = await Promise.all([loadTranslations(), loadCountries()]);
  const folded = names.map(foldName);
  const attempts = languages.map((language) =>
    found.map((feature, i) => {
      const country =
        feature < 0 && Object.hasOwn(language, folded[i]) && countries.places[language[folded[i]]];
      return country
        ? (findPlace(places, country.code ?? country.name) ?? findPlace(places, country.name) ?? -1)
        : feature;
    }),
  );
  const countUnmatched = (attempt: number[]): number =>
    attempt.filter((feature) => feature < 0).length;
  return attempts.reduce(
    (best, attempt) => (countUnmatched(attempt) < countUnmatched(best) ? attempt : best),
    found,
  );
}
