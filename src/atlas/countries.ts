import { createCache } from "../arrays/cache.ts";
import type { LodPyramid } from "../geo/lod/pyramid.ts";
import { chunkedPyramid } from "./chunked-pyramid.ts";
import type { CountryRecord, FeatureSet } from "./feature-set.ts";
import { featureSetOfRecords } from "./feature-set.ts";
import { loadJson } from "./files.ts";
import INDEX from "./generated/countries.ts";
import { loadNames } from "./languages.ts";
import type { AtlasSettings, Borders } from "./settings.ts";

const pyramids = createCache<LodPyramid>(8);
const featureSets = createCache<Promise<FeatureSet>>(8);
const translations = createCache<Promise<Record<string, number>[]>>();

/** Returns the countries' outlines. Each of the `territories` is cut out of the country that holds it. */
export function countriesPyramid(
  borders: Borders = "de-facto",
  territories: number[] = [],
): LodPyramid {
  const { iso } = INDEX.holders;
  const featureMap = Int32Array.from(INDEX.holders[borders], (holder, piece) =>
    territories.includes(iso[piece]) ? iso[piece] : holder,
  );
  return pyramids(String(featureMap), () =>
    chunkedPyramid(INDEX, { subject: "countries", featureMap, hasBackdrop: true }),
  );
}

/** Loads Natural Earth's 1:10m countries. */
export function loadCountries({
  borders = "de-facto",
  language,
}: AtlasSettings = {}): Promise<FeatureSet> {
  return featureSets(`${borders} ${language}`, async () => {
    const [records, { countries: names }] = await Promise.all([
      loadJson<CountryRecord[]>("countries", INDEX.records[borders]),
      loadNames(language),
    ]);
    const holders = new Set(INDEX.holders[borders]);
    return {
      ...featureSetOfRecords(records, names, countriesPyramid(borders)),
      countries: {
        records,
        hasLand: (feature) => holders.has(feature),
        pyramidWith: (territories) => countriesPyramid(borders, territories),
      },
    };
  });
}

/** Loads, for each of many languages, a table from folded country names to features. */
export function loadTranslations(): Promise<Record<string, number>[]> {
  return translations("", () => loadJson("countries", INDEX.translations));
}
