import { max, mean, median, min, sum } from "d3-array";
import type { Column } from "../../io/table.ts";
import { SchemaError } from "../../validate/schema.ts";
import { quote } from "../../validate/suggest.ts";
import type { AreaOptions } from "./area-options.ts";

const REDUCE_FUNCTIONS = { sum, mean, median, min, max };

export function reduced(
  column: Column,
  groups: number[][],
  reducer: NonNullable<AreaOptions["reduce"]>,
): Column {
  if (reducer === "count") return counts(groups);
  if (column.type === "text")
    throw new SchemaError(
      "reduce",
      column.doubt ?? `column ${quote(column.name)} holds text, which has no ${reducer}.`,
    );
  const values = Float64Array.from(groups, (rows) => {
    const present = rows.map((row) => column.values[row]).filter((value) => !Number.isNaN(value));
    return present.length > 0
      ? Number((REDUCE_FUNCTIONS[reducer] as (values: number[]) => number)(present))
      : NaN;
  });
  return {
    name: `${column.name} (${reducer})`.trim(),
    type: column.type === "date" ? "date" : "number",
    values,
  };
}

export function counts(groups: number[][]): Column {
  return {
    name: "count",
    type: "number",
    values: Float64Array.from(groups, (rows) => rows.length || NaN),
  };
}
