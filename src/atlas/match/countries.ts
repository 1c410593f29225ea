import { Tally } from "../../io/problems.ts";
import type { Column, Table } from "../../io/table.ts";
import { entryOf, requireColumn, rowNumber, valueAt } from "../../io/table.ts";
import { orList, quote } from "../../validate/suggest.ts";
import type { CountryRecord, Place } from "../feature-set.ts";
import { foldName } from "../places/fold-name.ts";
import { CONTINENT_CODES } from "./code-systems.ts";
import type { CountryColumn } from "./country-column.ts";
import { matchCountryColumn } from "./country-column.ts";
import type { Match } from "./match.ts";
import { distinctNames, matchedCount } from "./match.ts";

/** Half of the US states' postal codes are also country codes, so a bare majority proves nothing. */
const MIN_SHARE = 2 / 3;
/** A column's name changes how many of its values must be countries. The first rule that fits is used. */
const MIN_SHARE_BY_NAME: [RegExp, number][] = [
  [/countr|nation|^iso|^(land|pays|pa[ií]s|paese|entity|economy|cca[23]|geo)$/i, 1 / 4],
  [/^(us.?)?(states?|province|postal|lang(uage)?|currency|month|units?)\b/i, 0.95],
];

/** Numbers are taken for countries only under such a name, and never under the second kind. */
const CODE_NAME = /iso|m49|code|num|(^|[\s_.])id$|countr/i;
const OTHER_NUMBERS =
  /fips|state|zip|postal|county|geoid|weo|fao|imf|rating|score|rank|index|risk/i;

/**
 * Finds the column whose values name the built-in countries. That is `wanted`, or else the one that
 * clearly does. Columns that agree with it fill its gaps. If there is none, the reason is added to `doubts`.
 */
export async function matchCountries(
  table: Table,
  places: Place[],
  wanted: string | undefined,
  doubts: string[],
): Promise<Match | undefined> {
  const given = wanted === undefined ? undefined : requireColumn(table, wanted);
  const candidates = table.columns.filter((column) => column === given || mayHoldCountries(column));
  let matches = await Promise.all(
    candidates.map((column) => matchCountryColumn(column, places, column === given)),
  );
  // Other languages need a download, so they are tried only when English is not enough.
  const isPromising = (match: CountryColumn): boolean =>
    !matches.some(isConfident) || match.share >= 0.1;
  const isComplete = ({ share }: Match): boolean => share === 1;
  if (!given && !matches.some((match) => isComplete(match) && isConfident(match)))
    matches = await Promise.all(
      matches.map((match) =>
        isPromising(match) ? matchCountryColumn(match.column, places, true) : match,
      ),
    );

  const best = matches.find(({ column }) => column === given) ?? chooseColumn(matches, doubts);
  if (!best) return undefined;
  const partners = matches.filter(
    (match) =>
      match !== best && match.share >= (isNumeric(match) ? MIN_SHARE : 0.5) && agree(best, match),
  );
  return withPartners(table, places, best, partners);
}

function mayHoldCountries(column: Column): boolean {
  if (column.type !== "text")
    return (
      column.type === "number" && CODE_NAME.test(column.name) && !OTHER_NUMBERS.test(column.name)
    );
  const isPaddedNumber = column.starts.length > 1 && /^\d+$/.test(entryOf(column, 0));
  return !(isPaddedNumber && OTHER_NUMBERS.test(column.name));
}

function isNumeric({ system }: CountryColumn): boolean {
  return system?.pattern.test("000") ?? false;
}

function isConfident(match: CountryColumn): boolean {
  // A quarter of all numbers under 1,000 are some country's, so a column's name excuses nothing.
  const byName = isNumeric(match)
    ? undefined
    : MIN_SHARE_BY_NAME.find(([name]) => name.test(match.column.name));
  return match.share >= (byName?.[1] ?? MIN_SHARE);
}

function chooseColumn(matches: CountryColumn[], doubts: string[]): CountryColumn | undefined {
  const confident = matches.filter(isConfident);
  // Publishers number countries in their own ways, so numbers count only if no words contradict them.
  const ranked = confident
    .filter(
      (match) =>
        !isNumeric(match) || confident.every((other) => isNumeric(other) || agree(match, other)),
    )
    .sort((a, b) => matchedCount(b) - matchedCount(a));
  const rivals = ranked.filter((other) => !agree(ranked[0], other));
  const named = [ranked[0], ...rivals].filter((match) =>
    /^country( name)?$/i.test(match?.column.name ?? ""),
  );
  const chosen = rivals.length === 0 ? ranked[0] : named.length === 1 ? named[0] : undefined;
  // A code is surer than a name.
  if (chosen)
    return (
      ranked.find((match) => match.system && match.share > 0.9 && agree(chosen, match)) ?? chosen
    );

  const doubtful =
    ranked.length > 0
      ? [ranked[0], ...rivals]
      : matches.filter((match) => match.share >= 0.4 && !match.system);
  if (doubtful.length > 0)
    doubts.push(
      `The countries could be in column ${orList(doubtful.map(({ column }) => quote(column.name)))}. If so, say which with the option "country".`,
    );
  return undefined;
}

/** Tests whether two columns name the same countries. A name and a code do, but an origin and a destination do not. */
function agree(a: Match, b: Match): boolean {
  let [same, different] = [0, 0];
  a.features.forEach((feature, row) => {
    if (feature < 0 || b.features[row] < 0) return;
    if (feature === b.features[row]) same++;
    else different++;
  });
  return different <= same / 2;
}

/** Fills a column's gaps from the columns that agree with it, and reports the rows where they conflict. */
function withPartners(
  table: Table,
  places: Place[],
  best: CountryColumn,
  partners: CountryColumn[],
): Match {
  const all = [best, ...partners];
  const names = all.find(({ system }) => !system);
  const conflicts = new Map<string, string>();
  const isAggregate = new Uint8Array(table.rowCount);
  const features = best.features.map((_, row) => {
    // "North America" is no country, even if its code is Namibia's.
    const chosen =
      names?.isAggregate?.[row] && !isNumeric(best)
        ? undefined
        : all.find((match) => match.features[row] >= 0);
    isAggregate[row] = Number(!chosen && all.some((match) => match.isAggregate?.[row]));
    // With no name to go by, a code of another system is better than nothing.
    if (!chosen) return isAggregate[row] ? -1 : best.strays[row];
    const feature = chosen.features[row];
    const other = all.find(
      (match) => ![-1, feature].includes(Math.max(match.features[row], match.strays[row])),
    );
    if (other) {
      const cells = [chosen, other].map(({ column }) => quote(valueAt(column, row))).join(" and ");
      if (!conflicts.has(cells))
        conflicts.set(
          cells,
          `${cells} (row ${rowNumber(table, row)}), taken for ${places[feature].name}`,
        );
    }
    return feature;
  });

  const conflicting = new Tally();
  for (const text of conflicts.values()) conflicting.add(() => text);
  return {
    column: best.column,
    names: names?.column,
    features,
    isAggregate,
    share: Math.max(...all.map(({ share }) => share)),
    notes: [
      ...best.notes,
      ...conflicting.notes(
        "row",
        "has a code and a name that conflict",
        "have codes and names that conflict",
      ),
    ],
  };
}

/** Finds a column that holds continents and nothing else. Each row stands for all of its countries. */
export function matchContinents(table: Table, countries: CountryRecord[]): Match | undefined {
  for (const column of table.columns.filter(({ type }) => type === "text")) {
    const { names, codes } = distinctNames(column, 2 * CONTINENT_CODES.size);
    const members = names.map((name) => {
      const wanted = foldName(CONTINENT_CODES.get(name) ?? name).replace(
        /^americas?$/,
        "(north|south)america",
      );
      const isMember = ({ continent }: CountryRecord): boolean =>
        new RegExp(`^${wanted}$`).test(foldName(continent));
      return [...countries.keys()].filter((feature) => isMember(countries[feature]));
    });
    const isTotal = (name: string): boolean => /^(world|total|global)$/i.test(name);
    // AF, AS, NA and SA could all be countries.
    const isClear =
      /continent|region/i.test(column.name) || names.some((name) => /^(EU|OC|.{3,})$/.test(name));
    if (
      names.length < 2 ||
      !isClear ||
      !names.every((name, i) => members[i].length > 0 || isTotal(name))
    )
      continue;
    return {
      column,
      share: 1,
      features: codes.map((code) => members[code]?.[0] ?? -1),
      groups: new Map([...codes].map((code, row) => [row, members[code] ?? []])),
      isAggregate: Uint8Array.from(codes, (code) => Number(isTotal(names[code] ?? ""))),
      notes: [
        `Column ${quote(column.name)} holds continents. Each colours its countries whole, with Russia in Europe and Turkey in Asia.`,
      ],
    };
  }
  return undefined;
}
