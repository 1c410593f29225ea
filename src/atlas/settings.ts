export const BORDERS = ["de-facto", "iso"] as const;
export type Borders = (typeof BORDERS)[number];

/** Natural Earth has names in these languages. */
export const LANGUAGES = [
  "ar",
  "bn",
  "de",
  "el",
  "en",
  "es",
  "fa",
  "fr",
  "he",
  "hi",
  "hu",
  "id",
  "it",
  "ja",
  "ko",
  "nl",
  "pl",
  "pt",
  "ru",
  "sv",
  "tr",
  "uk",
  "ur",
  "vi",
  "zh",
  "zh-Hant",
] as const;
export type Language = (typeof LANGUAGES)[number];

/** These keys of a scene choose among the versions of the built-in geography. */
export interface AtlasSettings {
  borders?: Borders;
  language?: Language;
}
