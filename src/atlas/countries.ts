import { lazyPyramid, TOLERANCES_RAD } from "../geo/lod/pyramid.ts";
import { quantizeDegrees } from "../geo/sphere/grid.ts";
import { readBytes } from "../io/read-bytes.ts";
import { runTask, startWorker } from "../worker/run-task.ts";
import type { CountryRecord, FeatureSet } from "./feature-set.ts";

// The URLs are written out one by one, because that is the form that every bundler recognizes.
const RECORDS_URL = new URL("./generated/countries.json?no-inline", import.meta.url);
const TRANSLATIONS_URL = new URL("./generated/translations.json?no-inline", import.meta.url);
const LEVEL_URLS = [
  new URL("./generated/level-0.bin?no-inline", import.meta.url),
  new URL("./generated/level-1.bin?no-inline", import.meta.url),
  new URL("./generated/level-2.bin?no-inline", import.meta.url),
  new URL("./generated/level-3.bin?no-inline", import.meta.url),
  new URL("./generated/level-4.bin?no-inline", import.meta.url),
  new URL("./generated/level-5.bin?no-inline", import.meta.url),
  new URL("./generated/level-6.bin?no-inline", import.meta.url),
];

/** A download that stalls for this long is aborted, so that it can be tried again. */
const STALL_TIMEOUT_MS = 15_000;

export const countriesPyramid = lazyPyramid(TOLERANCES_RAD, (index) => {
  startWorker();
  return load(LEVEL_URLS[index], (bytes) => runTask("decodeLevel", bytes, TOLERANCES_RAD[index]));
});

/** Loads Natural Earth's 1:10m countries. */
export const loadCountries = lazyJson(
  RECORDS_URL,
  (records: CountryRecord[]): FeatureSet => ({
    featureCount: records.length,
    places: records,
    pyramid: countriesPyramid,
    placeOf: (feature) => records[feature],
    hullOf: (feature) => records[feature].hull,
    centers: async () => ({
      points: quantizeDegrees(records.flatMap(({ center }) => center)),
      sizesRad: Float32Array.from(records, ({ sizeRad }) => sizeRad),
    }),
  }),
);

/** Loads, for each of many languages, a table from folded country names to features. */
export const loadTranslations = lazyJson(
  TRANSLATIONS_URL,
  (languages: Record<string, number>[]) => languages,
);

/** Returns a function that loads a JSON file once. After a failure, the next call tries again. */
function lazyJson<Json, Result>(url: URL, build: (json: Json) => Result): () => Promise<Result> {
  let result: Promise<Result> | undefined;
  return () => {
    result ??= load(url, (bytes) => build(JSON.parse(new TextDecoder().decode(bytes)))).catch(
      (error) => {
        result = undefined;
        throw error;
      },
    );
    return result;
  };
}

async function load<T>(given: URL, decode: (bytes: Uint8Array) => T | Promise<T>): Promise<T> {
  // Before version 8, Vite's server moves a package's code but leaves its files behind.
  const url = given.href.replace(
    "/node_modules/.vite/browser/",
    "/node_modules/terrella/dist/browser/",
  );
  try {
    return await decode(await readBytes(url, { idleTimeoutMs: STALL_TIMEOUT_MS }));
  } catch (cause) {
    throw new Error(`${url}: cannot load the countries: ${(cause as Error).message}`, { cause });
  }
}
