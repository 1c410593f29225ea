import type { Place } from "../feature-set.ts";
import { foldName } from "../places/fold-name.ts";

// Publishers write a country's name in many forms. Each rule here rewrites a name into a plainer one,
// which must then match in full. Nothing is matched by resemblance.

/** These marks of footnotes and sources are removed first. */
const MARKS = [
  /\[[^\]]{1,16}\](?<!former\])/g,
  /[*†‡§¹²³⁰-⁹ᵃ-ᶻ]+/g,
  /\s(\(?[a-z]|\(?\d{1,2})[)/]$/,
  /(?<=[a-z)]{2})\s?\d{1,2}(,\s?\d{1,2})*$/,
];

const ABBREVIATIONS: [RegExp, string][] = [
  [/\brep\b\.?/g, "republic"],
  [/\bdem\b\.?/g, "democratic"],
  [/\bfed\b\.?/g, "federated"],
  [/\bsts\b\.?/g, "states"],
  [/\b(is|isl|isls|islds)\b\.?/g, "islands"],
  [/\b(ter|terr)\b\.?/g, "territory"],
  [/\bprov\b\.?/g, "province"],
  [/\bbr\b\.?/g, "british"],
  [/\bfr\b\.?/g, "french"],
  [/\bn\. ?/g, "north "],
  [/(?<!u\.)\bs\. ?(?!a\.)/g, "south "],
  [/\bs\.a\.r\.?/g, "sar"],
];

/** These words of a formal name say what kind of state it is, and not which. */
const FORMAL_WORDS =
  /\b(the|of|republic|islamic|people['’]?s|democratic|kingdom|states?|federal|federated|federative|federation|confederation|plurinational|bolivarian|socialist|united|arab|hashemite|principality|commonwealth|union|sultanate|emirate|grand duchy|co-?operative|independent|oriental|pdr|rb|sar|special administrative region|province|territory|bailiwick|collectivity|department)\b/g;

/** These remarks beside a name do not make it another place. */
const HARMLESS_REMARK =
  /^(country|mainland|continentale?|metropolitan|french part|partie française|dutch part|(république|república|états?|estados?) .*|.*(crown dependency|overseas territory)|(incl|excl|including|excluding|until|since|from|under|as per|formerly)\b.*|\d{4}\s?[-–]?)$/;

/** These names belong to states that no longer exist, and that no country of today can stand for. */
const DEFUNCT =
  /^former\b(?! yugoslav)|former[)\]]?$|\b(yemen|viet ?nam)\b.*\bdemocratic|\bdemocratic\b.*\b(yemen|viet ?nam|german)|german.*democratic|ethiopia pdr|yemen arab/;

/** A formal name loses its meaning with its formal words in these cases, so these rules come first. */
const TWIN_STATES: [RegExp, string][] = [
  [/^(?=.*\bcongo\b)(?=.*\b(d[eé]mocr\S*|d[eé]m|dr|rdc?|d\.r|drc|kinshasa)\b)/, "COD"],
  [/^(?=.*\bkorea\b)(?=.*\b(democratic|dpr|d\.p\.r|dprk|north|people))/, "PRK"],
  [/^(?=.*\bkorea\b)(?=.*\b(republic|south)\b)/, "KOR"],
  [/^(?=.*\bcongo\b)(?=.*\b(republic|brazzaville)\b)/, "COG"],
  [/^(?=.*\bhong kong)(?=.*special administrative)/, "HKG"],
  [/^(?=.*\bmaca[ou])(?=.*special administrative)/, "MAC"],
  [/^republic of china\b|^china\W+republic of$/, "TWN"],
  [/^(?=.*\bvirgin islands\b)(?=.*\b(u\.?s|usa|united states|american)\b)/, "VIR"],
  [/^(?=.*\bvirgin islands\b)(?=.*\b(u\.?k|british|united kingdom)\b)/, "VGB"],
  [/^s(ain)?t\.? martin\W+(dutch|netherlands|partie n)/, "SXM"],
];

/** Each country here has territories whose names may be written beside its own. */
const TERRITORIES: Record<string, string> = {
  AUS: "CCK CXR HMD NFK",
  CHN: "HKG MAC TWN",
  DNK: "FRO GRL",
  FIN: "ALA",
  FRA: "ATF BLM GLP GUF MAF MTQ MYT NCL PYF REU SPM WLF",
  GBR: "AIA BMU CYM FLK GGY GIB IMN IOT JEY MSR PCN SGS SHN TCA VGB",
  NLD: "ABW BES CUW SXM",
  NOR: "BVT SJM",
  NZL: "COK NIU TKL",
  USA: "ASM GUM MNP PRI UMI VIR",
};

/** These names could mean either of two countries. Each is read as the likelier, with a warning. */
export const DOUBTFUL_NAMES = new Map([
  ["korea", "KOR"],
  ["virginislands", "VIR"],
]);

/** Finds a place by its exact name or code. */
export type Finder = (name: string) => Place | undefined;

/** Returns the country that a name is a form of. */
export function findByForm(name: string, find: Finder): Place | undefined {
  const unmarked = MARKS.reduce((text, mark) => text.replace(mark, "").trim(), name);
  const text = ABBREVIATIONS.reduce(
    (all, [short, full]) => all.replace(short, full),
    unmarked.toLowerCase(),
  );
  // What is left of a name must be a name too. The "Tan" of "Tan 2" is not a code.
  const findName: Finder = (each) =>
    foldName(each).length > 3 || /^(u\.?[sk]\.?|usa|lao)$/.test(each.trim())
      ? find(each)
      : undefined;
  const exact = findName(unmarked) ?? findName(text);
  if (exact || DEFUNCT.test(text)) return exact;
  const code =
    TWIN_STATES.find(([pattern]) => pattern.test(text))?.[1] ?? DOUBTFUL_NAMES.get(foldName(text));
  if (code) return find(code);

  const findInformal: Finder = (each) => {
    const informal = each.replace(FORMAL_WORDS, "");
    return findName(each) ?? findName(informal) ?? findName(informal.replace(/\bislands?\s*$/, ""));
  };
  const parts = text
    .split(/[,()[\]]| [-–] | (?:province|sar) of (?=china)/)
    .map((part) => part.trim())
    .filter((part) => part && !HARMLESS_REMARK.test(part));
  const whole = findName(parts.toReversed().join(" ")) ?? findInformal(parts.join(" "));
  if (whole) return whole;
  const telling = parts.filter(
    (part) => foldName(part.replace(FORMAL_WORDS, "")) !== "" || findName(part),
  );
  // The last part may be a parent, after a name that has a comma of its own.
  const [first, last] = [telling.slice(0, -1).join(" "), telling.at(-1) ?? ""].map(findInformal);
  if (!first || !last) return undefined;
  if (first === last || isTerritoryOf(first, last)) return first;
  return isTerritoryOf(last, first) ? last : undefined;
}

function isTerritoryOf({ code = "" }: Place, { code: parent = "" }: Place): boolean {
  return TERRITORIES[parent]?.split(" ").includes(code) ?? false;
}
