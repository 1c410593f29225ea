import { basisAt, fromBasis } from "../../geo/project/azimuthal.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import { toLonLat } from "../../geo/sphere/vector.ts";
import type { Place } from "../feature-set.ts";
import { addressOf, loadError, loadJson } from "../files.ts";
import SHARDS from "../generated/gazetteer.ts";
import { foldName } from "./fold-name.ts";
import { findPlace } from "./look-up.ts";

/** The gazetteer lists the built-in places other than countries. */
export interface GazetteerEntry {
  kind: "continent" | "region" | "province" | "city";
  name: string;
  /** Of the places that share a name, the one with the greatest weight is meant. */
  weight: number;
  /** This is the country's code, or its name if it has none. */
  country?: string;
  at?: LonLat;
  hull?: LonLat[];
  /** A province has its ISO 3166-2 code, its feature and its size. */
  code?: string;
  feature?: number;
  sizeRad?: number;
  /** A city has the name and the short code of its province. */
  within?: string[];
  population?: number;
  /** A region has the codes or names of its countries. */
  members?: string[];
}

/** A row is a folded name or a code, and its place. Rows are sorted by key, and then by weight. */
export type GazetteerRow = [key: string, entry: GazetteerEntry];

const shards = new Map<URL, GazetteerRow[]>();

function keyOf(name: string): string {
  return /^\s*[a-z]{2}-[a-z\d]{1,3}\s*$/i.test(name) ? name.trim().toLowerCase() : foldName(name);
}

/** Returns the keys that a query may be under: as a whole, and without what follows its first comma. */
function keysOf(query: string): string[] {
  return [...new Set([keyOf(query), foldName(query), foldName(query.split(",")[0])])];
}

function shardOf(key: string): number {
  return SHARDS.findLastIndex(([firstKey]) => firstKey <= key);
}

async function loadShards(indexes: number[]): Promise<GazetteerRow[]> {
  const loads = indexes.map(async (index) => {
    const url = SHARDS[index][1];
    const rows = shards.get(url) ?? (await loadJson<GazetteerRow[]>("places", url));
    shards.set(url, rows);
    return rows;
  });
  return (await Promise.all(loads)).flat();
}

/** Loads what `placesNamed` needs for some queries. */
export async function loadPlaces(queries: string[]): Promise<void> {
  await loadShards([...new Set(queries.flatMap(keysOf).map(shardOf))]);
}

/** Returns the rows whose keys start as a query does. */
export async function rowsStartingWith(query: string): Promise<GazetteerRow[]> {
  const prefix = keyOf(query.split(",")[0]);
  const [first, last] = [shardOf(prefix), shardOf(`${prefix}\uffff`)];
  const rows = await loadShards(Array.from({ length: last - first + 1 }, (_, i) => first + i));
  return rows.filter(([key]) => key.startsWith(prefix));
}

/** Returns the rows that lie near a query in the alphabet, from which a spelling can be suggested. */
export function rowsNear(query: string): GazetteerRow[] {
  return rowsOfShard(shardOf(foldName(query)));
}

/**
 * `setView` is synchronous, so a shard that nothing has loaded is fetched with a blocking request.
 * Everything else calls `loadPlaces` first.
 */
function rowsOfShard(index: number): GazetteerRow[] {
  const url = SHARDS[index][1];
  if (!shards.has(url)) {
    try {
      const request = new XMLHttpRequest();
      request.open("GET", addressOf(url), false);
      request.send();
      if (request.status >= 400) throw new Error(`the server answered ${request.status}.`);
      shards.set(url, JSON.parse(request.responseText));
    } catch (cause) {
      throw loadError("places", [url], cause);
    }
  }
  return shards.get(url) as GazetteerRow[];
}

/**
 * Returns the places that a query names, the likeliest first. A name may be followed by its province
 * or its country, as in "Paris, Texas" and "Georgia, US".
 */
export function placesNamed(query: string, countries: Place[]): GazetteerEntry[] {
  const [name, ...qualifiers] = query.split(",");
  return keysOf(query).flatMap((key) =>
    rowsOfShard(shardOf(key))
      .filter(
        ([own, entry]) =>
          own === key &&
          (key !== foldName(name) || qualifiers.every((each) => liesIn(entry, each, countries))),
      )
      .map(([, entry]) => entry),
  );
}

function liesIn(
  { within = [], country = "" }: GazetteerEntry,
  qualifier: string,
  countries: Place[],
): boolean {
  const feature = findPlace(countries, qualifier);
  return (
    within.map(foldName).includes(foldName(qualifier)) ||
    (feature !== undefined && feature === findPlace(countries, country))
  );
}

/** A city is shown with this much of its surroundings on every side. */
const CITY_RADIUS_RAD = 0.016;

export function hullOfEntry({ hull, at = [0, 0] }: GazetteerEntry): LonLat[] {
  const basis = basisAt(at);
  const r = CITY_RADIUS_RAD;
  return (
    hull ??
    [
      [r, 0],
      [0, r],
      [-r, 0],
      [0, -r],
    ].map(([x, y]) => toLonLat(fromBasis(basis, x, y, 1)))
  );
}
