import { createCache } from "../arrays/cache.ts";
import { chunkedPyramid, expandRuns, stepsOf } from "./chunked-pyramid.ts";
import type { FeatureSet, ProvinceRecord } from "./feature-set.ts";
import { featureSetOfRecords } from "./feature-set.ts";
import { loadJson } from "./files.ts";
import INDEX from "./generated/provinces.ts";
import { loadNames } from "./languages.ts";
import type { Language } from "./settings.ts";

/** These are the provinces that each level has room for. */
export const rankedProvinces = chunkedPyramid(INDEX, { subject: "provinces", isDeferred: true });

/** These are all the provinces at every level, for those that have data or are highlighted. */
export const allProvinces = chunkedPyramid(INDEX, {
  subject: "provinces",
  isDeferred: true,
  hasExtras: true,
});

export const PROVINCE_COUNT = INDEX.featureCount;
export const PROVINCE_COUNTRIES = expandRuns(INDEX.countries);
export const PROVINCE_STEPS = stepsOf(INDEX.firstSteps);
export const PROVINCE_OUTLINE_STEPS = stepsOf(INDEX.outlineSteps);

const featureSets = createCache<Promise<FeatureSet>>(2);

/** Loads the names and codes of all provinces, which only a join needs. Its places are `ProvinceRecord`s. */
export function loadProvinces(language?: Language): Promise<FeatureSet> {
  return featureSets(language, async () => {
    const [records, { provinces: names }] = await Promise.all([
      loadJson<ProvinceRecord[]>("provinces", INDEX.records),
      loadNames(language),
    ]);
    return featureSetOfRecords(records, names, allProvinces);
  });
}
