import type { Translations } from "../../../src/atlas/languages.ts";
import { LANGUAGES } from "../../../src/atlas/settings.ts";
import type { Named } from "../source.ts";
import { writeJson, writeModule } from "./output.ts";

/** The translations come from Wikidata, where some end in a remark such as "(river)". */
const QUALIFIER = /\s*\(.*\)$/;
/** Writes a file for each language, with the names that differ from the English ones. */
export function buildLanguages(layers: Record<keyof Translations, Named[]>): void {
  const translationsInto = (language: string) =>
    Object.entries(layers).map(([layer, features]) => [
      layer,
      features.map(({ translations }) => translations[language]?.replace(QUALIFIER, "") ?? ""),
    ]);
  const files = LANGUAGES.filter((language) => language !== "en").map((language) => [
    language,
    writeJson(`names-${language}`, Object.fromEntries(translationsInto(language))),
  ]);
  writeModule("languages", "LanguagesIndex", Object.fromEntries(files));
}
