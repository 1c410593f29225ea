import { Tally } from "../../io/problems.ts";
import type { Column } from "../../io/table.ts";
import { quote } from "../../validate/suggest.ts";
import type { Place, ProvinceRecord } from "../feature-set.ts";
import { foldName } from "../places/fold-name.ts";
import { isAggregate } from "./aggregates.ts";
import { STATE_FIPS } from "./code-systems.ts";
import type { Match } from "./match.ts";
import { byRow, distinctNames, shareOf, withoutFootnote } from "./match.ts";

const indexes = new WeakMap<Place[], Map<string, number[]>>();

/** Lists the provinces under each name, ISO 3166-2 code and short code. Their own names come first. */
function indexOf(provinces: ProvinceRecord[]): Map<string, number[]> {
  const index = indexes.get(provinces) ?? new Map<string, number[]>();
  if (index.size > 0) return index;
  const kinds: ((province: ProvinceRecord) => string[])[] = [
    ({ name }) => [foldName(name)],
    ({ code }) => (code ? [code.toLowerCase(), foldName(code.slice(3))] : []),
    ({ aliases = [] }) => aliases,
  ];
  for (const keysOf of kinds)
    provinces.forEach((province, feature) => {
      for (const key of keysOf(province)) index.set(key, [...new Set(index.get(key)).add(feature)]);
    });
  indexes.set(provinces, index);
  return index;
}

/** Returns the code of a row's country, if the table has a column of countries. */
export type CountryOf = (row: number) => string | undefined;

const FIPS_NAME = /fips|geo_?id|statefp|^(state|st)(.?(code|id|num))?$/i;
/** These words say what kind of division a name belongs to. */
const KIND_OF_DIVISION =
  /^((free )?state|province|region|prefecture|canton|department|republic|commonwealth) of |[ -](state|province|region|prefecture|county|oblast|governorate|department|voivodeship|canton|territory|ken|sheng)$/i;

/**
 * Reads a column as provinces. Many names are shared, so each is read in the country of its row, or
 * else in the country that most of the column is in.
 */
export function matchProvinceColumn(
  column: Column,
  provinces: ProvinceRecord[],
  countryOf?: CountryOf,
): Match {
  const { names, codes } = distinctNames(column, 4 * provinces.length);
  const isFips = FIPS_NAME.test(column.name) && (!countryOf || countryOf(0) === "USA");
  const candidates = names.map((name) =>
    candidatesOf(name, indexOf(provinces), isFips, !!countryOf),
  );

  // A country's larger divisions and their parts are voted for apart, since some share a name.
  const tierOf = (feature: number): string =>
    `${provinces[feature].country} ${provinces[feature].parent === undefined}`;
  const votes = new Map<string, number>();
  for (const tier of candidates.flatMap((features) => [...new Set(features.map(tierOf))]))
    votes.set(tier, (votes.get(tier) ?? 0) + 1);
  // Postal codes without a country are nearly always those of the US.
  const votesFor = (feature: number): number =>
    (votes.get(tierOf(feature)) ?? 0) + (provinces[feature].country === "USA" ? 0.5 : 0);
  const mostVotes = Math.max(0, ...candidates.flat().map(votesFor));
  const ranked = candidates.map((features, i) =>
    // A short code means something only among others of its country.
    features
      .filter((feature) => !isShortCode(names[i]) || countryOf || votesFor(feature) === mostVotes)
      .sort((a, b) => votesFor(b) - votesFor(a)),
  );

  const isFound = names.map(() => false);
  const features = codes.map((code, row) => {
    if (code < 0 || code >= names.length) return -1;
    const country = countryOf?.(row);
    const feature = ranked[code]?.find((each) => !country || provinces[each].country === country);
    if (feature !== undefined) isFound[code] = true;
    return feature ?? -1;
  });
  const ties = new Tally();
  ranked.forEach(([first, second], i) => {
    if (countryOf || second === undefined || votesFor(second) < Math.floor(votesFor(first))) return;
    if (provinces[first].country !== provinces[second].country)
      ties.add(
        () => `${quote(names[i])} (taken for ${provinces[first].code ?? provinces[first].country})`,
      );
  });
  const totals = names.map((name, i) => !isFound[i] && isTotal(name));
  return {
    column,
    features,
    isAggregate: new Uint8Array(byRow(codes, totals.map(Number), 0)),
    share: shareOf(
      isFound.filter((_, i) => !totals[i]),
      Boolean,
    ),
    notes: ties
      .notes("name", "fits provinces of several countries", "fit provinces of several countries")
      .map((note) => `${note} A column of countries, or ISO 3166-2 codes, would settle it.`),
  };
}

export function isShortCode(name: string): boolean {
  return /^[A-Z\d]{1,3}$/i.test(name);
}

function isTotal(name: string): boolean {
  return (
    /^(united states( total)?|u\.?s\.?a?\.?|national|0+)$/i.test(name) ||
    (!isShortCode(name) && isAggregate(name))
  );
}

function candidatesOf(
  name: string,
  index: Map<string, number[]>,
  isFips: boolean,
  hasCountry: boolean,
): number[] {
  // The Census Bureau writes a state as 6, 06 or 0400000US06.
  const fips = /^(?:04000(?:00)?US)?(\d\d?)$/.exec(name)?.[1].padStart(2, "0");
  if (fips && (isFips || name.length > 2))
    return index.get(`us-${STATE_FIPS.get(fips)?.toLowerCase()}`) ?? [];
  if (/^\d+$/.test(name)) return (hasCountry && index.get(name.padStart(2, "0"))) || [];
  if (isShortCode(name) && name.length < 2 && !hasCountry) return [];
  const bare = withoutFootnote(name);
  const forms = [name.toLowerCase(), foldName(bare), foldName(bare.replace(KIND_OF_DIVISION, ""))];
  return forms.map((form) => index.get(form)).find(Boolean) ?? [];
}
