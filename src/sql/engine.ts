import type { Table } from "../io/table.ts";

export type Scalar = string | number | boolean | null;

/** A result, by column. Numbers come as a `Float64Array`, with NaN for null. */
export type Columns = Record<string, ArrayLike<unknown>>;

/** Something that runs DuckDB's SQL. */
export interface Engine {
  /** Makes a table available, and resolves to the query that reads it. One of the same `name` is replaced. */
  add(name: string, table: Table): Promise<string>;
  /** `$1` and so on stand for `values`. */
  query(sql: string, values: Scalar[]): Promise<Columns>;
  close(): void;
}

/** An embedded DuckDB, before it is closed off from the world. */
export interface Embedded extends Omit<Engine, "add"> {
  /** Creates a table of columns `c0`, `c1` and so on, which are doubles or text. */
  insert(name: string, table: Table): Promise<void>;
}

export function columnOfCells(cells: ArrayLike<unknown>, isNumeric: boolean): ArrayLike<unknown> {
  return isNumeric ? Float64Array.from(cells, (cell) => Number(cell ?? NaN)) : cells;
}
