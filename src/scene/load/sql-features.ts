import { columnOfValues, takeRows } from "../../io/columns.ts";
import type { Column, Table } from "../../io/table.ts";
import type { Data } from "../../marks/mark.ts";
import type { Columns } from "../../sql/engine.ts";
import { FEATURE } from "../../sql/queries.ts";

const sqlTables = new WeakMap<Table, Table>();

/** A file's table as SQL sees it: with its points' positions, or the numbers of its other features. */
export function tableFor({ table, shapes, reading }: Data): Table {
  if (!shapes || reading.longitude) return table;
  if (!sqlTables.has(table)) {
    const numbers = (name: string): Column & { values: Float64Array } => ({
      name,
      type: "number",
      values: new Float64Array(table.rowCount).fill(NaN),
    });
    const added =
      shapes.pathFeatures.length > 0
        ? [numbers(FEATURE)]
        : [numbers("longitude"), numbers("latitude")];
    if (added.length === 1) added[0].values.set([...added[0].values.keys()]);
    else
      shapes.pointFeatures.forEach((row, point) => {
        for (const axis of [0, 1]) added[axis].values[row] = shapes.points[2 * point + axis];
      });
    const own = table.columns.filter(
      ({ name }) => !added.some((column) => column.name === name.toLowerCase()),
    );
    sqlTables.set(table, { ...table, columns: [...own, ...added] });
  }
  return sqlTables.get(table) as Table;
}

/** A map with a result's columns in place of its own, and without the features that the result lacks. */
export function onFeatures(map: Data, features: ArrayLike<unknown>, values: Columns): Data {
  const rows = new Int32Array(map.table.rowCount).fill(-1);
  for (let row = 0; row < features.length; row++) rows[Number(features[row])] = row;
  const columns = Object.entries(values).map(([name, cells]) =>
    takeRows(columnOfValues(name, cells), rows),
  );
  return {
    ...map,
    records: undefined,
    table: { rowCount: rows.length, columns },
    isKept: Uint8Array.from(rows, (row) => Number(row >= 0)),
  };
}
