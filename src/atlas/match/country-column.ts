import type { Column } from "../../io/table.ts";
import { quote } from "../../validate/suggest.ts";
import { loadTranslations } from "../countries.ts";
import type { Place } from "../feature-set.ts";
import { foldName } from "../places/fold-name.ts";
import { findPlace } from "../places/look-up.ts";
import { isAggregate, isWiderThanCountry } from "./aggregates.ts";
import type { CodeSystem } from "./code-systems.ts";
import { asCode, CODE_SYSTEMS, isoCodeOf } from "./code-systems.ts";
import type { Match } from "./match.ts";
import { byRow, distinctNames, shareOf } from "./match.ts";
import type { Finder } from "./name-forms.ts";
import { DOUBTFUL_NAMES, findByForm } from "./name-forms.ts";

/** This is one column, read as countries. */
export interface CountryColumn extends Match {
  /** Most of the column's values are codes, in this system. */
  system?: CodeSystem;
  /** For a code that is not of the column's system, this holds the country that it is in another. */
  strays: Int32Array;
}

/** A column with more distinct values than this does not list countries. */
const MAX_NAMES = 2000;

/** Reads a column as the built-in countries. Other languages need a download, so `translates` allows them. */
export async function matchCountryColumn(
  column: Column,
  places: Place[],
  translates: boolean,
): Promise<CountryColumn> {
  const { names, codes } = distinctNames(column, MAX_NAMES);
  const asCodes = names.map(asCode);
  const system =
    shareOf(asCodes, Boolean) > 0.5 ? chooseSystem(column, asCodes, places) : undefined;
  const loose = names.map((name, i) => findCountry(asCodes[i] ?? name, places));
  let found = loose.map((feature, i) => {
    const code = asCodes[i];
    if (isWiderThanCountry(names[i], names)) return -1;
    // Among names, NA is a missing value and not Namibia, and a number is a footnote.
    if (!system) return code === "NA" || /^\d/.test(code ?? "") ? -1 : feature;
    return code && !INFORMAL_CODES.includes(code) ? findCode(code, system, places) : feature;
  });
  const aggregates = names.map(
    (name, i) => found[i] < 0 && (isAggregate(name) || isWiderThanCountry(name, names)),
  );
  const isOpen = (i: number): boolean => found[i] < 0 && !aggregates[i] && !asCodes[i];
  if (translates && names.some((name, i) => isOpen(i) && /\p{L}{2}/u.test(name)))
    found = await withTranslations(
      names.map((name, i) => (asCodes[i] || loose[i] >= 0 ? "" : name)),
      found,
    );

  // In a column that mixes systems freely, every code is read in its own.
  const isMixed =
    shareOf(found, (feature) => feature >= 0) < 0.5 &&
    shareOf(loose, (feature) => feature >= 0) > 0.8;
  const strays = loose.map((feature, i) => {
    const isDoubtful = !isMixed && /^(NA|\d+)$/.test(asCodes[i] ?? "");
    return system && asCodes[i] && found[i] < 0 && !aggregates[i] && !isDoubtful ? feature : -1;
  });
  return {
    column,
    system,
    features: byRow(codes, found),
    strays: byRow(codes, strays),
    isAggregate: new Uint8Array(
      byRow(
        codes,
        aggregates.map((is, i) => Number(is && found[i] < 0)),
        0,
      ),
    ),
    share: shareOf(
      found
        .map((feature, i) => Math.max(feature, strays[i]))
        .filter((feature, i) => feature >= 0 || !aggregates[i]),
      (feature) => feature >= 0,
    ),
    notes: names.flatMap((name, i) =>
      found[i] >= 0 && DOUBTFUL_NAMES.has(foldName(name))
        ? `${quote(name)} could mean either of two countries, and is taken for ${places[found[i]].name}.`
        : [],
    ),
  };
}

/** People write these among the codes of any system. */
const INFORMAL_CODES = ["UK", "US", "USA", "UAE", "DRC"];

function findCountry(name: string, places: Place[]): number {
  const find: Finder = (each) => places[findPlace(places, each) ?? -1];
  const place = find(name) ?? (name.length < MAX_NAME_LENGTH ? findByForm(name, find) : undefined);
  return place ? places.indexOf(place) : -1;
}

const MAX_NAME_LENGTH = 100;

function findCode(code: string, system: CodeSystem, places: Place[]): number {
  return findPlace(places, isoCodeOf(code, system) ?? "") ?? -1;
}

/** Returns the system that knows the most codes. The column's name breaks a tie. */
function chooseSystem(
  { name }: Column,
  codes: (string | undefined)[],
  places: Place[],
): CodeSystem {
  const scores = CODE_SYSTEMS.map(
    (system) =>
      codes.filter((code) => code && findCode(code, system, places) >= 0).length +
      (system.header?.test(name.replaceAll("_", " ")) ? 0.5 : 0),
  );
  return CODE_SYSTEMS[scores.indexOf(Math.max(...scores))];
}

/**
 * Matches the remaining names in the one language that matches most of them. Languages are not
 * mixed, because a word can mean different things in each.
 */
async function withTranslations(names: string[], found: number[]): Promise<number[]> {
  const spellings = names.map((name) => translatedForms(name).map(foldName));
  const attempts = (await loadTranslations()).map((language) =>
    found.map((feature, i) => {
      const key = feature < 0 && spellings[i].find((each) => Object.hasOwn(language, each));
      return key ? language[key] : feature;
    }),
  );
  const countFound = (attempt: number[]): number =>
    attempt.filter((feature) => feature >= 0).length;
  return attempts.reduce(
    (best, attempt) => (countFound(attempt) > countFound(best) ? attempt : best),
    found,
  );
}

/** A name may be inverted in any language, as in "Corée (République de)", or have its article in brackets. */
function translatedForms(name: string): string[] {
  const bare = name.replace(/\s*(\((l[ae]s?|l['’])\)|\[\w+\]|\*+)$/i, "");
  const [, head, tail] = /^([^,(]+)[,(](.*)$/.exec(bare) ?? [];
  if (!head) return [bare];
  // The two Congos and the two Koreas differ only in their formal names.
  const isFormal =
    /^\s*(r[eé]p|[eé]tats?|estado|royaume|reino)/i.test(tail) && !/^(congo|[ck]or)/i.test(head);
  return [bare, tail + head, ...(isFormal ? [head] : [])];
}
