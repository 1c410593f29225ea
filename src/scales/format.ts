import type { Value } from "../io/table.ts";

// The formats are always English, so that the same scene gives the same bytes on every machine.

const PLAIN_FORMAT = new Intl.NumberFormat("en", {
  maximumSignificantDigits: 6,
  maximumFractionDigits: 0,
  roundingPriority: "morePrecision",
  useGrouping: "min2",
});
const COMPACT_FORMAT = new Intl.NumberFormat("en", {
  maximumSignificantDigits: 3,
  notation: "compact",
});

/** Formats a value for a tooltip. Four digits get no comma, because they may be a year. */
export function formatValue(value: Value): string {
  if (value instanceof Date)
    return value
      .toJSON()
      .replace(/(T00:00)?(:00)?\.\d+Z$/, "")
      .replace("T", " ");
  return typeof value === "number"
    ? PLAIN_FORMAT.format(value).replace("-", "−")
    : String(value ?? "no data");
}

/** Formats the numbers of a legend as briefly as possible while they still differ. */
export function formatTicks(ticks: number[]): string[] {
  const isLarge = ticks.some((tick) => Math.abs(tick) >= 10_000);
  const short = ticks.map((tick) =>
    isLarge
      ? COMPACT_FORMAT.format(tick).replace("-", "−")
      : formatValue(Number(tick.toPrecision(Math.abs(tick) < 1000 ? 3 : 4))),
  );
  return new Set(short).size === new Set(ticks).size ? short : ticks.map(formatValue);
}
