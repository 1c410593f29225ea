import { ticks } from "d3-array";
import * as v from "valibot";
import type { Field } from "../../geo/generate/contours.ts";
import { columnOfValues } from "../../io/columns.ts";
import { formatValue } from "../../scales/format.ts";
import { finiteNumber, numberIn } from "../../validate/schema.ts";
import { runDataTask } from "../../worker/run-data-task.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { planShapes } from "./summary.ts";

/** Thresholds are either an approximate number of levels or a list of the levels. */
export const thresholdsSchema = v.optional(
  v.union(
    [numberIn(1, 100), v.pipe(v.array(finiteNumber()), v.maxLength(100))],
    "expected a count, or a list of at most 100 levels.",
  ),
);

/** Returns the given levels in order, or else round levels from `low` up to `high`. */
export function levelsOf(given: number | number[] = 10, low: number, high: number): number[] {
  return Array.isArray(given)
    ? given.toSorted((a, b) => a - b)
    : ticks(low, high, given).filter((level) => level < high);
}

/**
 * Draws filled contours, each on top of the previous one. Channels refer to the levels as `column`,
 * and the legend calls them `label`.
 */
export async function planContours(
  field: Field,
  levels: number[],
  [column, label = column]: [string, string?],
  name: string,
  style: Parameters<typeof planShapes>[1],
  context: MarkContext,
): Promise<Plan> {
  const shapes = await runDataTask("contourShapes", field, levels);
  const columns = [
    columnOfValues(
      "name",
      levels.map((level) => `${formatValue(level)} or more`),
    ),
    ...[...new Set([column, label])].map((each) => columnOfValues(each, levels)),
  ];
  const isPlain = style.fill === undefined && style.stroke === undefined;
  return planShapes(
    { name, shapes, columns, convention: "rfc7946" },
    { ...style, fill: isPlain ? label : style.fill, title: style.title ?? "name" },
    context,
  );
}
