import type { Source } from "../../io/source.ts";
import { columnNamed, listColumns, type Value } from "../../io/table.ts";
import { keptRows } from "../../marks/channels/filter.ts";
import type { Data } from "../../marks/mark.ts";
import { distinctValues } from "../../scales/domain.ts";
import { formatValue } from "../../scales/format.ts";
import { atPath, SchemaError } from "../../validate/schema.ts";
import { quote } from "../../validate/suggest.ts";
import type { CheckedMark } from "../spec/check-marks.ts";
import { MAX_FACETS, type Scene } from "../spec/schema.ts";
import type { Facet } from "./compile-marks.ts";

/**
 * Returns a facet for each view, or for each value of a column. Data that lacks the column appears
 * in every facet.
 */
export async function facetsOf(
  { by, values, views }: NonNullable<Scene["facet"]>,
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
  const shown: Value[] = values ?? (await atPath("facet.by", () => distinctValues(columns)));
  if (shown.length === 0 || shown.length > MAX_FACETS)
    throw new SchemaError(
      "facet.by",
      `${quote(by)} has ${shown.length} values, and there can be 1 to ${MAX_FACETS} facets. The key "values" can choose some.`,
    );

  return shown.map((value) => ({
    label: formatValue(value),
    contextAt(path) {
      const context = contextAt(path);
      const load = async (source: Source): Promise<Data> => {
        const data = await context.load(source);
        return columnNamed(data.table, by)
          ? { ...data, isKept: keptRows({ [by]: value }, data) }
          : data;
      };
      return { ...context, load };
    },
  }));
}
