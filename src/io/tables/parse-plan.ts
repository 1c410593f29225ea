import type { ReadOptions } from "../options.ts";
import type { CellSample } from "./column-profile.ts";
import {
  BOOLEAN,
  COMMA,
  type ColumnProfile,
  DATE,
  DAY_FIRST,
  MAX_DISTINCT_NON_NUMBERS,
  POINT,
} from "./column-profile.ts";
import { parseDate } from "./dates.ts";
import type { Decimal } from "./numbers.ts";
import { parseDegrees, parseNumber } from "./numbers.ts";

/** A plan says which type a column has, and how its text is parsed. */
export type ParsePlan =
  | { type: "text"; doubt?: string }
  | { type: "number" | "date" | "boolean"; parse(text: string): number };

export function planOf(
  profile: ColumnProfile,
  decimal: Decimal | undefined,
  options: ReadOptions,
  describe: (sample: CellSample) => string,
): ParsePlan {
  const { valueCount, numberCount, hemispheres, firstNonNumber, firstAmbiguous } = profile;
  if (valueCount === 0 || (profile.needsPlainNumbers && profile.plainCount === 0))
    return { type: "text" };
  // A position that cannot be read is reported with the rows that have none.
  if (hemispheres && numberCount >= valueCount / 2)
    return { type: "number", parse: (text) => parseDegrees(text, hemispheres) };
  if (profile.kinds === DATE && firstAmbiguous && options.dayFirst === undefined) {
    const doubt = `${describe(firstAmbiguous)}, where the day could be either number. Give the option "dayFirst".`;
    return { type: "text", doubt };
  }
  if (profile.kinds & DATE) {
    const isDayFirst = profile.kinds === DATE ? options.dayFirst : profile.kinds === DAY_FIRST;
    return { type: "date", parse: (text) => parseDate(text, isDayFirst ? "day" : "month") };
  }
  if (profile.kinds & BOOLEAN)
    return { type: "boolean", parse: (text) => Number(text.toLowerCase() === "true") };

  const kinds =
    profile.kinds & (options.decimal ? { ".": POINT, ",": COMMA }[options.decimal] : POINT | COMMA);
  if (kinds === (POINT | COMMA) && firstAmbiguous && !decimal) {
    return {
      type: "text",
      doubt: `${describe(firstAmbiguous)}, where the mark could be for decimals or for thousands. Give the option "decimal".`,
    };
  }
  if (kinds !== 0) {
    const mark = kinds === COMMA || (kinds !== POINT && decimal === ",") ? "," : ".";
    return { type: "number", parse: (text) => parseNumber(text, mark, options.thousands) };
  }
  if (!firstNonNumber)
    return { type: "text", doubt: "its numbers do not all have the same decimal mark." };
  const looksNumeric =
    numberCount - profile.fillerCount >= 0.6 * (valueCount - profile.fillerCount) &&
    profile.nonNumbers.size <= MAX_DISTINCT_NON_NUMBERS &&
    !/^0\d+$/.test(String(firstNonNumber.cell));
  return {
    type: "text",
    doubt: looksNumeric
      ? `${describe(firstNonNumber)}. If that stands for no value, give it in the option "missing".`
      : undefined,
  };
}
