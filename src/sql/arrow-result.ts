import { type Table, Type, tableFromIPC } from "@uwdata/flechette";
import { type Columns, columnOfCells } from "./engine.ts";

const NUMERIC: number[] = [Type.Int, Type.Float, Type.Decimal];
const TEMPORAL: number[] = [Type.Date, Type.Timestamp];

/** Converts Arrow IPC bytes, a Flechette table or an Apache Arrow table to columns. */
export function columnsOfArrow(result: unknown): Columns {
  const isBytes =
    result instanceof Uint8Array || result instanceof ArrayBuffer || Array.isArray(result);
  const table = isBytes ? tableFromIPC(result as Uint8Array) : (result as Table);
  const columns = table.schema.fields.map(({ name, type: { typeId } }, i) => {
    const cells = Array.from(table.getChildAt(i) as Iterable<unknown>);
    const dates =
      TEMPORAL.includes(typeId) &&
      cells.map((cell) => (cell === null ? null : new Date(Number(cell))));
    return [name, dates || columnOfCells(cells, NUMERIC.includes(typeId))];
  });
  return Object.fromEntries(columns);
}
