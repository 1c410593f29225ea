import type { Source } from "../../io/source.ts";
import type { Column } from "../../io/table.ts";
import { columnNamed, listColumns, type Value } from "../../io/table.ts";
import { parseDate } from "../../io/tables/dates.ts";
import { keptRows } from "../../marks/channels/filter.ts";
import type { Data } from "../../marks/mark.ts";
import { distinctValues } from "../../scales/domain.ts";
import { formatValue } from "../../scales/format.ts";
import { atPath, SchemaError } from "../../validate/schema.ts";
import { quote } from "../../validate/suggest.ts";
import type { CheckedMark } from "../spec/check-marks.ts";
import { MAX_FACETS, type Scene } from "../spec/schema.ts";
import type { Facet } from "./compile-marks.ts";
import { spansOf } from "./interval.ts";

/**
 * Returns a facet for each view, or for each value of a column. Data that lacks the column appears
 * in every facet.
 */
export async function facetsOf(
  { by, interval, values, views }: NonNullable<Scene["facet"]>,
  marks: CheckedMark[],
  contextAt: Facet["contextAt"],
): Promise<Facet[]> {
  if (by === undefined)
    return (views ?? []).map(({ label, ...view }) => ({ label, view, contextAt }));

  const loaded: Data[] = [];
  for (const { options, path } of marks) {
    const { data } = options as { data?: Source };
    if (data !== undefined) loaded.push(await contextAt(path).load(data));
  }
  const columns = loaded.flatMap(({ table }) => columnNamed(table, by) ?? []);
  if (columns.length === 0) {
    const choices = loaded.map(({ name, table }) => `${name}: ${listColumns(table)}`);
    throw new SchemaError(
      "facet.by",
      `no mark's data has a column called ${quote(by)}. ${choices.join(" ")}`.trim(),
    );
  }
  const spans =
    interval === undefined
      ? undefined
      : await atPath("facet.interval", () => spansOf(interval, columns[0]));
  const grouped = (column: Column): Column =>
    spans ? { name: column.name, type: "number", values: spans.of(column) } : column;
  // With an interval, each of the `values` stands for the span that it is in.
  const listed = values && spans ? [...spans.of(columnLike(columns[0], values))] : values;
  const shown: Value[] =
    listed ?? (await atPath("facet.by", () => distinctValues(columns.map(grouped))));
  if (shown.length === 0 || shown.length > MAX_FACETS)
    throw new SchemaError(
      "facet.by",
      `${quote(by)} has ${shown.length} values, and there can be 1 to ${MAX_FACETS} facets. The key "values" can choose some, and the option "interval" can group years or dates.`,
    );
  return shown.map((value) => ({
    label: spans ? spans.labelOf(Number(value)) : formatValue(value),
    contextAt(path) {
      const context = contextAt(path);
      const load = async (source: Source): Promise<Data> => {
        const data = await context.load(source);
        const column = columnNamed(data.table, by);
        if (!column) return data;
        const table = { ...data.table, columns: [grouped(column)] };
        return {
          ...data,
          isKept: keptRows({ [by]: value }, { ...data, table }),
          facetedBy: column.name,
        };
      };
      return { ...context, load };
    },
  }));
}

function columnLike({ name, type }: Column, values: Value[]): Column {
  const numberOf = (value: Value): number =>
    type === "date"
      ? parseDate(/^\d{4}$/.test(String(value)) ? `${value}-01-01` : String(value), "day")
      : Number(value);
  return {
    name,
    type: type === "date" ? type : "number",
    values: Float64Array.from(values, numberOf),
  };
}
