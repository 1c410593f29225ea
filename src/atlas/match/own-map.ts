import { lengthOf } from "../../io/columns.ts";
import { Tally } from "../../io/problems.ts";
import type { Column, Table, Value } from "../../io/table.ts";
import { requireColumn, valueAt } from "../../io/table.ts";
import { quote } from "../../validate/suggest.ts";
import { loadCountries } from "../countries.ts";
import type { FeatureSet } from "../feature-set.ts";
import { foldName } from "../places/fold-name.ts";
import { isAggregate } from "./aggregates.ts";
import { matchCountries } from "./countries.ts";
import type { Match } from "./match.ts";
import { describeCell, distinctNames, shareOf } from "./match.ts";

// A table is joined to a user's map by whichever of the map's columns fits its values.

const MIN_SHARE = 2 / 3;
const MIN_SHARE_IF_NAMED = 1 / 4;
const PLACE_NAME = /name|countr|state|count(y|ies)|province|region|district|iso|code|fips|geoid/i;
/** A table's numbers are tried as keys only under such a name, or under the name of the map's column. */
const KEY_NAME = /iso|m49|code|num|fips|geoid|zip|postal|ags|insee|key|(^|[\s_.])id$|countr/i;
const STYLE_NAME = /^(fill|stroke|marker-|style|icon|desc)/;
/** These columns count a map's features off, and say nothing of which place each is. */
const SERIAL_NAME = /^(fid|objectid(_1)?|gid|ogc_fid|cartodb_id|part)$/i;

/** An index lists the features under each key. */
type Index = Map<string, number[]>;

interface Join {
  column: Column;
  /** This is the map's column. The countries are joined by their codes, without one. */
  by?: Column;
  codes: Int32Array;
  /** These are the features of each of the column's distinct values. */
  found: number[][];
  share: number;
}

const indexes = new WeakMap<Column, Index>();

/** Codes are compared without their leading zeros, since spreadsheets drop those. */
function keyOf(value: Value): string {
  return foldName(String(value ?? "")).replace(/^0+(?=\d+$)/, "");
}

function indexOfKeys(count: number, keyAt: (feature: number) => string): Index {
  const index: Index = new Map();
  for (let feature = 0; feature < count; feature++) {
    const key = keyAt(feature);
    if (key && !index.get(key)?.push(feature)) index.set(key, [feature]);
  }
  return index;
}

function indexOf(column: Column): Index {
  if (!indexes.has(column))
    indexes.set(
      column,
      indexOfKeys(lengthOf(column), (feature) => keyOf(valueAt(column, feature))),
    );
  return indexes.get(column) as Index;
}

function holdsKeys(column: Column): boolean {
  if (column.type === "text") return !STYLE_NAME.test(column.name);
  return column.type === "number" && column.values.every((value) => !(value % 1));
}

/** Joins a table to a user's map, by the column `wanted` or else by the one that fits best. */
export async function matchOwnMap(
  table: Table,
  map: FeatureSet,
  wanted: string | undefined,
  doubts: string[],
): Promise<Match | undefined> {
  const own = (map.own as NonNullable<FeatureSet["own"]>).dataset.table;
  const columns =
    wanted === undefined ? table.columns.filter(holdsKeys) : [requireColumn(table, wanted)];
  const joins = columns.flatMap((column) => {
    const { names, codes } = distinctNames(column, Math.max(2000, 4 * own.rowCount));
    const keys = names.map(keyOf);
    const isTried = (by: Column): boolean =>
      column.type === "text" ||
      wanted !== undefined ||
      KEY_NAME.test(column.name) ||
      (keyOf(by.name) === keyOf(column.name) && column === table.columns[0]);
    return own.columns
      .filter((by) => isTried(by) && holdsKeys(by))
      .map((by): Join => {
        const found = keys.map((key) => indexOf(by).get(key) ?? []);
        return { column, by, codes, found, share: shareOfPlaces(names, found) };
      });
  });
  const ranked = [...joins, ...(await joinByCountry(table, map, wanted))].sort(
    (a, b) => scoreOf(b) - scoreOf(a),
  );
  const isConfident = ({ column, share }: Join): boolean =>
    wanted !== undefined ||
    share >=
      (column.type === "text" && PLACE_NAME.test(column.name) ? MIN_SHARE_IF_NAMED : MIN_SHARE);
  const best = ranked.find(isConfident);
  if (best) return matchOfJoin(table, map, best, ranked);
  if (ranked[0]?.share >= 0.4)
    doubts.push(
      `The places could be in column ${quote(ranked[0].column.name)}. If so, say so with the option "country".`,
    );
  return undefined;
}

function shareOfPlaces(names: string[], found: number[][]): number {
  const counted = found.filter(
    ({ length }, i) => length > 0 || /^\d+$/.test(names[i]) || !isAggregate(names[i]),
  );
  return shareOf(counted, ({ length }) => length > 0);
}

/** The join that tells the most rows apart wins. Then a feature's own code beats one that many share. */
function scoreOf({ found, column, by }: Join): number {
  const hits = found.filter(({ length }) => length > 0);
  const hasSameName = by && keyOf(by.name) === keyOf(column.name);
  return (
    hits.length +
    0.5 * shareOf(hits, ({ length }) => length === 1) +
    (hasSameName ? 0.2 : 0) +
    (column.type === "text" ? 0.1 : 0)
  );
}

/** A map of countries can be joined by any name or code of a country, whatever its own columns hold. */
async function joinByCountry(
  table: Table,
  map: FeatureSet,
  wanted: string | undefined,
): Promise<Join[]> {
  if (!map.places.some(({ code }) => code)) return [];
  const { places } = await loadCountries();
  const match = await matchCountries(table, places, wanted, []);
  if (!match) return [];
  const index = indexOfKeys(map.places.length, (feature) => map.places[feature].code ?? "");
  const { names, codes } = distinctNames(match.column, table.rowCount);
  const found = names.map((): number[] => []);
  codes.forEach((code, row) => {
    if (code >= 0) found[code] = index.get(places[match.features[row]]?.code ?? "") ?? [];
  });
  return [{ column: match.column, codes, found, share: shareOfPlaces(names, found) }];
}

function matchOfJoin(table: Table, map: FeatureSet, best: Join, joins: Join[]): Match {
  const { column, codes, share } = best;
  const { names } = distinctNames(column, table.rowCount);
  // A column may mix names and codes.
  const found = best.found.map((features, code) => {
    if (features.length > 0) return features;
    const other = joins.find(
      (join) =>
        join.column === column &&
        (!join.by || join.found[code].length === 1) &&
        join.found[code].length > 0 &&
        !/^\d+$/.test(names[code]),
    );
    return other?.found[code] ?? [];
  });
  const areDistinct = found.map(
    (features) => features.length > 1 && areDifferentPlaces(features, map, best.by),
  );

  const groups = new Map<number, number[]>();
  const isAmbiguous = new Uint8Array(table.rowCount);
  const ambiguous = new Map<number, number>();
  const features = codes.map((code, row) => {
    const all = areDistinct[code] ? narrow(found[code], row, best, joins) : (found[code] ?? []);
    if (areDistinct[code] && all.length > 1) {
      isAmbiguous[row] = 1;
      if (!ambiguous.has(code)) ambiguous.set(code, row);
      return -1;
    }
    if (all.length > 1) groups.set(row, all);
    return all[0] ?? -1;
  });
  const tally = new Tally();
  for (const row of ambiguous.values()) tally.add(() => describeCell(table, column, row));
  return {
    column,
    features,
    share,
    groups,
    isAmbiguous,
    isAggregate: Uint8Array.from(codes, (code) =>
      Number(found[code]?.length === 0 && !/^\d+$/.test(names[code]) && isAggregate(names[code])),
    ),
    notes: tally
      .notes(
        "name",
        "is ambiguous on the map, and is left out",
        "are ambiguous on the map, and are left out",
      )
      .map(
        (note) =>
          `${note} Different places share such a name. A column of the map's codes would settle it.`,
      ),
  };
}

/** Keeps the features that the row's other cells fit too, as its state does one of two counties. */
function narrow(features: number[], row: number, best: Join, joins: Join[]): number[] {
  return joins
    .filter(({ column, share }) => column !== best.column && share >= 0.5)
    .reduce((kept, { found, codes }) => {
      const fitting = kept.filter((feature) => found[codes[row]]?.includes(feature));
      return fitting.length > 0 ? fitting : kept;
    }, features);
}

/**
 * Features that share their own name are different places if any code or other word tells them apart.
 * The parts of a country are not, and nor are features that share only the name of a parent.
 */
function areDifferentPlaces(
  features: number[],
  { placeOf, own }: FeatureSet,
  by?: Column,
): boolean {
  const isOwnName = (feature: number): boolean =>
    !!by && keyOf(valueAt(by, feature)) === keyOf(placeOf(feature).name);
  if (!own || !features.every(isOwnName) || placeOf(features[0]).code) return false;
  const isSerial = (column: Column): boolean =>
    SERIAL_NAME.test(column.name) ||
    (column.type !== "text" && column.values.every((value) => value <= own.shapes.featureCount));
  return own.dataset.table.columns
    .filter(
      (column) =>
        holdsKeys(column) &&
        (column.type === "text" || KEY_NAME.test(column.name)) &&
        !isSerial(column),
    )
    .some((column) =>
      features.some((feature) => valueAt(column, feature) !== valueAt(column, features[0])),
    );
}
