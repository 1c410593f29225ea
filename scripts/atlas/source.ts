import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";
import type { LonLat } from "../../src/geo/sphere/vector.ts";
import type { Chunk } from "../../src/geo/topology/chunk.ts";
import { decodeChunk, encodeChunk } from "../../src/geo/topology/codec.ts";

// The atlas's compact source is in `atlas/`. `import.ts` writes it, and `build.ts` reads it.

export const SOURCE_FOLDER = new URL("../../atlas/", import.meta.url);

/** A name in English, and in any other languages where it differs. */
export interface Named {
  name: string;
  translations: Record<string, string>;
}

export interface SourceCountry extends Named {
  /** This is Natural Earth's own code, which every country has. */
  key: string;
  code?: string;
  continent: string;
  region: string;
  /** ISO 3166 counts this land as a part of the country with this key. */
  partOf?: string;
  /** ISO 3166 lists this territory apart from the country with this key. */
  territoryOf?: string;
}

/** A unit is the land that has one country de facto and one by ISO 3166. −1 stands for none. */
export type Unit = [deFacto: number, iso: number];

export interface SourceProvince extends Named {
  country: string;
  code?: string;
  aliases: string[];
  /** This is the feature of the larger division that the province is in, if the atlas has one. */
  parent?: number;
  /** GeoNames knows the province by this code. */
  geonamesCode?: string;
}

export interface SourceRiver extends Named {
  /** Natural Earth shows the river from this zoom level of a web map. */
  minZoom: number;
}

export interface SourceCity {
  name: string;
  /** This is the country's ISO 3166-1 alpha-2 code. */
  country: string;
  adminCode: string;
  /** This is GeoNames' feature code, such as PPLC for a capital. */
  kind: string;
  population: number;
  position: LonLat;
}

interface Tables {
  countries: { countries: SourceCountry[]; units: Unit[] };
  provinces: SourceProvince[];
  lakes: Named[];
  rivers: SourceRiver[];
  seas: Named[];
  cities: SourceCity[];
}

type GeometryName = "countries" | "provinces" | "lakes" | "rivers" | "ice" | "seas";

export function writeSource(name: string, bytes: Uint8Array | string): void {
  mkdirSync(SOURCE_FOLDER, { recursive: true });
  const params = { [constants.BROTLI_PARAM_QUALITY]: 9 };
  writeFileSync(new URL(`${name}.br`, SOURCE_FOLDER), brotliCompressSync(bytes, { params }));
}

export function readSource(name: string): Buffer {
  return brotliDecompressSync(readFileSync(new URL(`${name}.br`, SOURCE_FOLDER)));
}

export function writeTable<Name extends keyof Tables>(name: Name, table: Tables[Name]): void {
  writeSource(`${name}.json`, JSON.stringify(table));
}

export function readTable<Name extends keyof Tables>(name: Name): Tables[Name] {
  return JSON.parse(readSource(`${name}.json`).toString());
}

export function writeGeometry(name: GeometryName, chunk: Chunk): void {
  writeSource(`${name}.bin`, encodeChunk(chunk));
}

export function readGeometry(name: GeometryName): Chunk {
  return decodeChunk(readSource(`${name}.bin`));
}
