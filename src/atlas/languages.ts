import { createCache } from "../arrays/cache.ts";
import { loadJson } from "./files.ts";
import type { Language } from "./settings.ts";

/** These hold the name of each feature in one language. A name that is as in English is empty. */
export type Translations = Record<
  "countries" | "provinces" | "lakes" | "rivers" | "seas",
  string[]
>;

const ENGLISH: Translations = { countries: [], provinces: [], lakes: [], rivers: [], seas: [] };
const cache = createCache<Promise<Translations>>(2);

export async function loadNames(language: Language = "en"): Promise<Translations> {
  if (language === "en") return ENGLISH;
  const { default: urls } = await import("./generated/languages.ts");
  return cache(language, () => loadJson("names", urls[language]));
}
