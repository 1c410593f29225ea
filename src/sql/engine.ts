import type { Table } from "../io/table.ts";

export type Scalar = string | number | boolean | null;

/** A query result is stored by column. Numbers come as a `Float64Array`, with NaN for null. */
export type Columns = Record<string, ArrayLike<unknown>>;

/** An engine runs SQL in DuckDB's dialect. */
export interface Engine {
  /**
   * Makes a table available, and resolves to the query that reads it. It replaces any table with
   * the same `name`.
   */
  add(name: string, table: Table): Promise<string>;
  /** Runs a query in which `$1`, `$2` and so on stand for `values`. */
  query(sql: string, values: Scalar[]): Promise<Columns>;
  close(): void;
}

/** This is an embedded DuckDB before its file and network access is turned off. */
export interface Embedded extends Omit<Engine, "add"> {
  /** Creates a table of columns `c0`, `c1` and so on, which are doubles or text. */
  insert(name: string, table: Table): Promise<void>;
}

export function columnOfCells(cells: ArrayLike<unknown>, isNumeric: boolean): ArrayLike<unknown> {
  return isNumeric ? Float64Array.from(cells, (cell) => Number(cell ?? NaN)) : cells;
}
