import type { Table } from "../io/table.ts";

export type Scalar = string | number | boolean | null;

/** A query result is stored by column. Numbers come as a `Float64Array`, with NaN for null. */
export type Columns = Record<string, ArrayLike<unknown>>;

/**
 * A column that a table cannot hold as it is has no cells here. It is asked for again as text, or if it
 * holds intervals, as seconds.
 */
export interface Result {
  columns: Columns;
  casts: Record<string, "text" | "seconds">;
}

/** An engine runs SQL in DuckDB's dialect. */
export interface Engine {
  /**
   * Makes a table available, and resolves to the query that reads it. It replaces any table with
   * the same `name`.
   */
  add(name: string, table: Table): Promise<string>;
  /** Runs a query in which `$1`, `$2` and so on stand for `values`. The signal stops it. */
  query(sql: string, values: Scalar[], signal?: AbortSignal): Promise<Result>;
  close(): void;
}

/** This is an embedded DuckDB before its file and network access is turned off. */
export interface Embedded extends Omit<Engine, "add"> {
  /** Creates a table of columns `c0`, `c1` and so on, which are doubles or text. */
  insert(name: string, table: Table): Promise<void>;
  /** This is true once a query has been stopped in a way that lost the whole database. */
  readonly isLost?: boolean;
}

export type CellKind = "number" | "interval" | "nested" | "other";

/** Makes a result from each column's name, kind and cells. */
export function resultOf(
  list: [name: string, kind: CellKind, cells: () => ArrayLike<unknown>][],
): Result {
  const result: Result = { columns: {}, casts: {} };
  for (const [name, kind, read] of list) {
    if (kind === "interval" || kind === "nested")
      result.casts[name] = kind === "interval" ? "seconds" : "text";
    const cells = result.casts[name] ? [] : read();
    // A double would round an id such as H3's, so a column with one is kept whole as text.
    if (
      Array.prototype.some.call(
        cells,
        (cell) => typeof cell === "bigint" && !Number.isSafeInteger(Number(cell)),
      )
    )
      result.casts[name] = "text";
    result.columns[name] =
      kind === "number" ? Float64Array.from(cells, (cell) => Number(cell ?? NaN)) : cells;
  }
  return result;
}
