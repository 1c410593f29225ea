// Publishers write more than a number in a cell. These rules find the number.

export interface Annotation {
  /** The first group is the number. */
  pattern: RegExp;
  /** These end a warning about one cell and about several. Without them, nothing is reported. */
  report?: [singular: string, plural: string];
  /** The cells could be words, so the rule holds only in a column that has plain numbers too. */
  needsPlainNumbers?: boolean;
}

const NUMBER = String.raw`([-+−–]?\p{Sc}?\.?\d(?:[\d.,'’\s]*\d)?\s?%?)`;
const RANGE = String.raw`[-−–<>]?[\d.,\s]+%?\s?(?:[-–—,;]|to)\s?[-−–<>]?[\d.,\s]+%?`;

const pattern = (before: string, after: string): RegExp =>
  new RegExp(`^${before}${NUMBER}${after}$`, "u");

const ANNOTATIONS: Annotation[] = [
  {
    // 58.1 [56–60], 58.1 (56 to 60) and 58.1 ± 2 are estimates with their intervals.
    pattern: pattern("", String.raw`\s?(?:\[${RANGE}\]|\(${RANGE}\)|(?:±|\+/-)\s?[\d.,]+%?)`),
  },
  {
    // 12[3], 12[a][note 2], 12*, 12† and 12 (2019 est.) have footnotes.
    pattern: pattern(
      "",
      String.raw`(?:\s?(?:\[(?:\d{1,3}|[a-zA-Z]{1,2}|\w{1,4} \d{1,3}|[a-z]+ needed)\]|[*†‡§]|\((?:\d{4}|est\.|\d{4} est\.)\)))+`,
    ),
  },
  {
    // 11.5 p has one of Eurostat's flags.
    pattern: pattern("", String.raw` (?:[bcdefinprsu]{1,3}|\([bepr]\))`),
    report: ["has a flag, which is left out", "have flags, which are left out"],
    needsPlainNumbers: true,
  },
  {
    // <2.5, ≥ 99 and ~40 are bounds or guesses.
    pattern: pattern(String.raw`(?:[<>]=?|[≤≥~≈]|ca?\.)\s?`, String.raw`(?:\s?\[${RANGE}\])?`),
    report: [
      "gives only a bound or a guess, and is read as that number",
      "give only a bound or a guess, and are read as that number",
    ],
    needsPlainNumbers: true,
  },
];

const MAX_LENGTH = 60;

/** Returns the number in a cell that holds more than a number, as text, and the rule that found it. */
export function findAnnotated(cell: string): { number: string; rule: Annotation } | undefined {
  if (cell.length > MAX_LENGTH || !/^\D{0,4}\d/.test(cell)) return undefined;
  for (const rule of ANNOTATIONS) {
    const number = rule.pattern.exec(cell)?.[1];
    if (number) return { number: number.trim(), rule };
  }
  return undefined;
}
