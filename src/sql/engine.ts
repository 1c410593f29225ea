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

let openInBrowser: (() => Promise<Embedded>) | undefined;

/** A bundler must be told of DuckDB-Wasm, so a browser gets it only from the page or from `terrella/sql`. */
export function useInBrowser(open: () => Promise<Embedded>): void {
  openInBrowser = open;
}

export async function openEmbedded(): Promise<Embedded> {
  if (globalThis.process?.versions?.node && !globalThis.document)
    return (await import("./node-duckdb.ts")).openNodeDuckDB();
  if (openInBrowser) return openInBrowser();
  throw new Error(
    'SQL in a browser needs a connector, or DuckDB and a bundler: run npm install @duckdb/duckdb-wasm and add import "terrella/sql".',
  );
}

export function columnOfCells(cells: ArrayLike<unknown>, isNumeric: boolean): ArrayLike<unknown> {
  return isNumeric ? Float64Array.from(cells, (cell) => Number(cell ?? NaN)) : cells;
}
