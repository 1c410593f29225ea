import type { Translations } from "../../../src/atlas/languages.ts";
import { LANGUAGES } from "../../../src/atlas/settings.ts";
import type { Named } from "../source.ts";
import { writeJson, writeModule } from "./output.ts";

/** The translations come from Wikidata, where some end in a remark such as "(river)". */
const QUALIFIER = /\s*\(.*\)$/;

/**
 * Many provinces are named with their kind, as in "Département Ain". A map prints the name alone.
 * These languages can drop the kind and leave the rest of the name as it is.
 */
const KIND_OF_PROVINCE: Record<string, RegExp> = {
  de: /^(Bezirk|Département|Gemeinde|Gespanschaft|Gouvernement|Kanton|Komitat|Kreis|Landkreis|Okrug|Opština|Präfektur|Qark|Rajon|Woiwodschaft) /,
  es: /^(Estado|Municipalidad|Municipio|Parroquia|Voivodato|Zona) del? /,
  fr: /^(canton|municipalité|préfecture|voïvodie) (de |des |du |d['’])/i,
  id: /^(Departemen|Divisi|Kabupaten|Kanton|Paroki|Prefektur) /,
  it: /^(canton|dipartimento|divisione|quartiere|regione|voivodato) (di |del |della |dell['’])?/i,
  nl: /^(Changwat|Woiwodschap) | (novads|Prefecture)$/,
  pl: /^(Ajmak|Departament|Gmina|Hrabstwo|Kanton|Komitat|Prefektura|Prowincja|Wilajet) /,
  pt: /^Prefeitura de /,
  sv: / (kanton|novads|Prefecture|prefektur)$/,
  tr: / (Belediyesi|Departmanı|[Ee]yaleti|[iİ]li|Oblastı|Prefecture|Rayonu|Vilayeti)$/,
  vi: /^(Bang|Đô thị|Giáo xứ|Hạt|Khu vực|Quận|Tỉnh) /,
};

function printedName(name: string, layer: string, language: string): string {
  const kind = layer === "provinces" && KIND_OF_PROVINCE[language];
  const bare = name.replace(QUALIFIER, "");
  return kind ? bare.replace(kind, "") : bare;
}

/** Writes a file for each language, with the names that differ from the English ones. */
export function buildLanguages(layers: Record<keyof Translations, Named[]>): void {
  const translationsInto = (language: string) =>
    Object.entries(layers).map(([layer, features]) => [
      layer,
      features.map(({ translations }) =>
        printedName(translations[language] ?? "", layer, language),
      ),
    ]);
  const files = LANGUAGES.filter((language) => language !== "en").map((language) => [
    language,
    writeJson(`names-${language}`, Object.fromEntries(translationsInto(language))),
  ]);
  writeModule("languages", "LanguagesIndex", Object.fromEntries(files));
}
