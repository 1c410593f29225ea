import type { Column } from "../../io/table.ts";
import { timesOf } from "../../marks/channels/time-column.ts";
import { numbersOf } from "../../scales/domain.ts";
import { formatValue } from "../../scales/format.ts";
import { SchemaError } from "../../validate/schema.ts";
import { orList, quote } from "../../validate/suggest.ts";

/** Each unit of time is a number of months or of days. */
const UNITS: Record<string, { months?: number; days?: number }> = {
  century: { months: 1200 },
  decade: { months: 120 },
  year: { months: 12 },
  quarter: { months: 3 },
  month: { months: 1 },
  week: { days: 7 },
  day: { days: 1 },
  hour: { days: 1 / 24 },
};

const DAY_MS = 86_400_000;
/** Weeks are counted from this Monday. */
const FIRST_MONDAY_MS = 4 * DAY_MS;

/** This groups a column's values into spans, which are numbered in order. */
export interface Spans {
  /** Returns the span of each row, or NaN. */
  of(column: Column): Float64Array;
  labelOf(span: number): string;
}

/** Parses an interval such as "10 years", "month" or 5, for a column like `sample`. */
export function spansOf(interval: string | number, sample: Column): Spans {
  const [, digits, word] = /^(\d+(?:\.\d+)?)?\s*([a-z]*)$/i.exec(String(interval).trim()) ?? [];
  const count = Number(digits ?? 1);
  const name = word?.toLowerCase().replace(/ies$/, "y").replace(/s$/, "");
  const unit = name ? Object.hasOwn(UNITS, name) && UNITS[name] : digits && UNITS.year;
  if (!unit || !(count > 0) || (name && count % 1))
    throw new SchemaError(
      "",
      `expected a span such as "10 years", not ${quote(interval)}. The units are ${orList(Object.keys(UNITS))}.`,
    );
  if (sample.type === "date")
    return unit.months ? monthSpans(count * unit.months) : daySpans(count * Number(unit.days));
  const years = (count * (unit.months ?? NaN)) / 12;
  if ((sample.type !== "number" && !timesOf(sample)) || (name && !Number.isInteger(years)))
    throw new SchemaError(
      "",
      `column ${quote(sample.name)} holds no dates, so it cannot be grouped by ${quote(interval)}.`,
    );
  return numberSpans(years);
}

function numbersIn(column: Column): Float64Array {
  return timesOf(column) ?? numbersOf(column);
}

function numberSpans(size: number): Spans {
  return {
    of: (column) => numbersIn(column).map((value) => Math.floor(value / size)),
    labelOf: (span) =>
      range(
        formatValue(span * size),
        formatValue((span + 1) * size - Number(Number.isInteger(size))),
        "–",
      ),
  };
}

function monthSpans(size: number): Spans {
  const monthOf = (ms: number): number =>
    12 * new Date(ms).getUTCFullYear() + new Date(ms).getUTCMonth();
  const isYears = size % 12 === 0;
  const textOf = (month: number): string =>
    Math.floor(month / 12) + (isYears ? "" : `-${String((month % 12) + 1).padStart(2, "0")}`);
  return {
    of: (column) => numbersIn(column).map((ms) => Math.floor(monthOf(ms) / size)),
    labelOf: (span) =>
      range(textOf(span * size), textOf((span + 1) * size - 1), isYears ? "–" : " to "),
  };
}

function daySpans(days: number): Spans {
  const sizeMs = Math.round(days * DAY_MS);
  const textOf = (ms: number): string => formatValue(new Date(FIRST_MONDAY_MS + ms));
  return {
    of: (column) => numbersIn(column).map((ms) => Math.floor((ms - FIRST_MONDAY_MS) / sizeMs)),
    labelOf: (span) =>
      range(textOf(span * sizeMs), textOf(span * sizeMs + Math.max(0, sizeMs - DAY_MS)), " to "),
  };
}

function range(first: string, last: string, mark: string): string {
  return first === last ? first : first + mark + last;
}
