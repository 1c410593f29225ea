import { readFileSync } from "node:fs";
import type { AtlasIndex, Runs } from "../../src/atlas/atlas-index.ts";
import type { CountryRecord } from "../../src/atlas/feature-set.ts";
import COUNTRIES from "../../src/atlas/generated/countries.ts";
import { mergeChunks } from "../../src/geo/lod/merge-chunks.ts";
import type { Chunk } from "../../src/geo/topology/chunk.ts";
import { decodeChunk } from "../../src/geo/topology/codec.ts";

/** Returns the whole of a layer's finest level, which is its source with no simplification. */
export function finestLevel({ levels, featureCount }: AtlasIndex, featureMap?: Int32Array): Chunk {
  const chunks = levels[levels.length - 1].map(([url]) => decodeChunk(readFileSync(url)));
  return mergeChunks(chunks, { featureCount, featureMap });
}

export function finestCountries(): Chunk {
  return finestLevel(COUNTRIES, Int32Array.from(COUNTRIES.holders["de-facto"]));
}

/** Returns every country and territory that Terrella can go to. */
export function countryRecords(): CountryRecord[] {
  return JSON.parse(readFileSync(COUNTRIES.records["de-facto"], "utf8"));
}

/** Returns the features that have appeared by a scale step. */
export function featuresShownAt(step: number, firstSteps: Runs): Set<number> {
  const steps = firstSteps.flatMap(([count, first]) => Array<number>(count).fill(first));
  return new Set([...steps.keys()].filter((feature) => steps[feature] <= step));
}
