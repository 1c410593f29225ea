import type { FeatureSet, Place } from "../../atlas/feature-set.ts";
import { matchCountries } from "../../atlas/match/countries.ts";
import { matchOwnMap } from "../../atlas/match/own-map.ts";
import { nameRows } from "../../atlas/places/name-features.ts";
import { Tally } from "../../io/problems.ts";
import type { Source } from "../../io/source.ts";
import type { Table } from "../../io/table.ts";
import { type Column, rowNumber, valueAt } from "../../io/table.ts";
import { SchemaError } from "../../validate/schema.ts";
import { quote } from "../../validate/suggest.ts";
import type { Channel } from "../channels/encoding.ts";
import { columnOf } from "../channels/encoding.ts";
import type { Data, MarkContext } from "../mark.ts";
import { atColumns, type Located, locate, onMap } from "../points/locate.ts";

/** These options of the arc mark say where its ends are. */
interface EndOptions extends Partial<Record<"x1" | "y1" | "x2" | "y2" | "from" | "to", Channel>> {
  places?: Source;
}

/** Returns a row's point on the grid, if it has one. */
type EndpointLookup = (row: number) => Int32Array | undefined;

/** Finds where each row's arc starts and ends, from coordinates or by looking up place names. */
export async function endsOf(
  options: EndOptions,
  data: Data,
  context: MarkContext,
): Promise<{ from: EndpointLookup; to: EndpointLookup; placeOf(row: number): Place }> {
  const { x1, y1, x2, y2 } = options;
  const endOf = async (key: "from" | "to", axes: Parameters<typeof atColumns>[0]) => {
    const given = options[key];
    if (given !== undefined) return lookUp(columnOf(key, given, data), options, data, context);
    if (Object.values(axes).every((axis) => axis === undefined))
      throw new SchemaError("", "an arc needs x1, y1, x2 and y2, or the columns from and to.");
    return { end: byRow(atColumns(axes, data, context)), nameOf: undefined };
  };
  const [from, to] = [await endOf("from", { x1, y1 }), await endOf("to", { x2, y2 })];
  const { placeOf } = await nameRows(data.table, false);
  return {
    from: from.end,
    to: to.end,
    placeOf: (row) =>
      from.nameOf && to.nameOf ? { name: `${from.nameOf(row)} → ${to.nameOf(row)}` } : placeOf(row),
  };
}

function byRow({ points, rows }: Pick<Located, "points" | "rows">): EndpointLookup {
  const pointOf = new Int32Array(rows.reduce((a, b) => Math.max(a, b), 0) + 1).fill(-1);
  rows.forEach((row, point) => {
    pointOf[row] = point;
  });
  return (row) =>
    pointOf[row] >= 0 ? points.subarray(2 * pointOf[row], 2 * pointOf[row] + 2) : undefined;
}

async function lookUp(
  names: Column,
  options: EndOptions,
  data: Data,
  context: MarkContext,
): Promise<{ end: EndpointLookup; nameOf(row: number): string }> {
  const places = options.places && (await context.load(options.places));
  const pointOf = byRow(await (places ? locate({}, places, context) : onMap(context.map)));
  const found = places
    ? rowsNamed(names, data.table.rowCount, places)
    : await featuresNamed({ ...data.table, columns: [names] }, context.map);

  const unmatched = new Tally();
  found.forEach((place, row) => {
    if (place < 0)
      unmatched.add(
        () => `${quote(valueAt(names, row) ?? "")} (row ${rowNumber(data.table, row)})`,
      );
  });
  const among = places ? `nothing in ${places.name}` : "no country";
  for (const note of unmatched.notes("row", `matches ${among}`, `match ${among}`))
    context.warn(`${data.name}: ${note}`);
  return { end: (row) => pointOf(found[row]), nameOf: (row) => String(valueAt(names, row)) };
}

/** Returns the feature that each row of a table of one column names. */
async function featuresNamed(table: Table, map: FeatureSet): Promise<Int32Array> {
  const [{ name }] = table.columns;
  const match = await (map.own
    ? matchOwnMap(table, map, name, [])
    : matchCountries(table, map.places, name, []));
  return match?.features ?? new Int32Array(table.rowCount).fill(-1);
}

/** Returns the row of the places table for each name. It uses the column with the most matches. */
function rowsNamed(names: Column, count: number, { table }: Data): Int32Array {
  const attempts = table.columns.map((column) => {
    const rows = new Map<string, number>();
    for (let row = table.rowCount - 1; row >= 0; row--)
      rows.set(String(valueAt(column, row) ?? ""), row);
    rows.delete("");
    return new Int32Array(count).map((_, row) => rows.get(String(valueAt(names, row) ?? "")) ?? -1);
  });
  const misses = (rows: Int32Array): number => rows.reduce((sum, row) => sum + Number(row < 0), 0);
  return attempts.reduce(
    (best, rows) => (misses(rows) < misses(best) ? rows : best),
    new Int32Array(count).fill(-1),
  );
}
