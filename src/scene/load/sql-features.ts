import { columnOfValues, takeRows } from "../../io/columns.ts";
import type { Column, Table } from "../../io/table.ts";
import type { Data } from "../../marks/mark.ts";
import type { Columns } from "../../sql/engine.ts";
import { FEATURE } from "../../sql/queries.ts";

const sqlTables = new WeakMap<Table, Table>();

/**
 * Returns a file's table as SQL sees it, with added columns for the positions of its points or the
 * indexes of its other features.
 */
export function tableFor({ table, shapes, reading }: Data): Table {
  if (!shapes || reading.longitude) return table;
  if (!sqlTables.has(table)) {
    const emptyNumberColumn = (name: string): Column & { values: Float64Array } => ({
      name,
      type: "number",
      values: new Float64Array(table.rowCount).fill(NaN),
    });
    const added =
      shapes.pathFeatures.length > 0
        ? [emptyNumberColumn(FEATURE)]
        : [emptyNumberColumn("longitude"), emptyNumberColumn("latitude")];
    if (added.length === 1) added[0].values.set([...added[0].values.keys()]);
    else
      shapes.pointFeatures.forEach((row, point) => {
        for (const axis of [0, 1]) added[axis].values[row] = shapes.points[2 * point + axis];
      });
    const original = table.columns.filter(
      ({ name }) => !added.some((column) => column.name === name.toLowerCase()),
    );
    sqlTables.set(table, { ...table, columns: [...original, ...added] });
  }
  return sqlTables.get(table) as Table;
}

/**
 * Returns a map with the columns of a query result instead of its own. Features that the result
 * lacks are not drawn.
 */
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
