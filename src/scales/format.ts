import type { Value } from "../io/table.ts";

// Always in English, so that the same scene gives the same bytes on every machine.

const PLAIN = new Intl.NumberFormat("en", {
  maximumSignificantDigits: 6,
  maximumFractionDigits: 0,
  roundingPriority: "morePrecision",
  useGrouping: "min2",
});
const SHORT = new Intl.NumberFormat("en", { maximumSignificantDigits: 3, notation: "compact" });

/** A value in a tooltip. Four digits get no comma, since they may be a year. */
export function formatValue(value: Value): string {
  if (value instanceof Date)
    return value
      .toJSON()
      .replace(/(T00:00)?(:00)?\.\d+Z$/, "")
      .replace("T", " ");
  return typeof value === "number"
    ? PLAIN.format(value).replace("-", "−")
    : String(value ?? "no data");
}

/** Numbers in a legend, as short as they can be while they still differ. */
export function formatTicks(ticks: number[]): string[] {
  const isLarge = ticks.some((tick) => Math.abs(tick) >= 10_000);
  const short = ticks.map((tick) =>
    isLarge
      ? SHORT.format(tick).replace("-", "−")
      : formatValue(Number(tick.toPrecision(Math.abs(tick) < 1000 ? 3 : 4))),
  );
  return new Set(short).size === new Set(ticks).size ? short : ticks.map(formatValue);
}
