/**
 * The order says whether the day or the month comes first in `01/02/2024`. Other date formats are
 * not ambiguous.
 */
export type DateOrder = "day" | "month";

const TIME = String.raw`(?:[T ](\d\d?):(\d\d(?::\d\d(?:\.\d+)?)?)\s?(Z|[-+]\d\d:?\d\d)?)?$`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})[-/](\d\d?)[-/](\d\d?)${TIME}`);
const YEAR_LAST = new RegExp(String.raw`^(\d\d?)([-/.])(\d\d?)\2(\d{4})${TIME}`);
const WITH_MONTH_NAME = /^(?:(\d\d?)[ -])?([a-z]{3})[a-z]*\.?[ -](?:(\d\d?),? )?(\d{4})$/i;
export const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

/**
 * Returns milliseconds since 1970, or NaN. A date without a time zone is in UTC, so that every
 * machine gives the same result.
 */
export function parseDate(text: string, order: DateOrder): number {
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) return timeOf(yearFirst.slice(1));
  const yearLast = YEAR_LAST.exec(text);
  if (yearLast) {
    const [, first, mark, second, year, ...time] = yearLast;
    return timeOf(
      order === "day" || mark === "."
        ? [year, second, first, ...time]
        : [year, first, second, ...time],
    );
  }
  const [, before, name = "", after, year] = WITH_MONTH_NAME.exec(text) ?? [];
  const month = MONTHS.indexOf(name.toLowerCase()) + 1;
  return month > 0 && (before ?? after) ? timeOf([year, String(month), before ?? after]) : NaN;
}

function timeOf([year, month, day, hours = "0", rest = "00", zone = "Z"]: string[]): number {
  const [mm, dd, hh] = [month, day, hours].map((part) => part.padStart(2, "0"));
  return Date.parse(`${year}-${mm}-${dd}T${hh}:${rest}${zone}`);
}
