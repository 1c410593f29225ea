import { type Table, Type, tableFromIPC } from "@uwdata/flechette";
import type { CellKind, Result } from "./engine.ts";
import { resultOf } from "./engine.ts";

const KINDS: [CellKind, number[]][] = [
  ["number", [Type.Int, Type.Float, Type.Decimal]],
  ["interval", [Type.Interval]],
  [
    "nested",
    [
      Type.List,
      Type.LargeList,
      Type.FixedSizeList,
      Type.ListView,
      Type.Struct,
      Type.Map,
      Type.Union,
      Type.Binary,
      Type.LargeBinary,
    ],
  ],
];

const TEMPORAL: number[] = [Type.Date, Type.Timestamp];

/** Reads Arrow IPC bytes, a Flechette table or an Apache Arrow table. */
export function resultOfArrow(given: unknown): Result {
  const isBytes =
    given instanceof Uint8Array || given instanceof ArrayBuffer || Array.isArray(given);
  const table = (isBytes ? tableFromIPC(given as Uint8Array, { useBigInt: true }) : given) as Table;
  if (!table?.schema?.fields)
    throw new Error("the connector's answer is neither an Arrow table nor its bytes.");
  return resultOf(
    table.schema.fields.map(({ name, type }, i) => {
      const read = (): unknown[] => {
        const cells = cellsOf(table.getChildAt(i) as Iterable<unknown>);
        if (TEMPORAL.includes(type.typeId))
          return cells.map((cell) => (cell === null ? null : new Date(Number(cell))));
        return type.typeId === Type.Decimal ? cells.map((cell) => scaled(cell, type.scale)) : cells;
      };
      return [name, KINDS.find(([, ids]) => ids.includes(type.typeId))?.[0] ?? "other", read];
    }),
  );
}

/** A Flechette table that was decoded without BigInts throws at an integer that needs one. */
function cellsOf(column: Iterable<unknown>): unknown[] {
  try {
    return Array.from(column);
  } catch (error) {
    if (/BigInt/.test(String(error))) return [2n ** 64n];
    throw error;
  }
}

/** Apache Arrow gives a decimal as an integer, without its point. Flechette usually gives the number. */
function scaled(cell: unknown, scale: number): unknown {
  return cell === null || typeof cell === "number" ? cell : Number(`${cell}e${-scale}`);
}
