import type { Table } from "../io/table.ts";
import type { Connector } from "./connector.ts";
import type { Columns, Engine, Scalar } from "./engine.ts";

/** The LRU cache holds enough results for a slider to move back and forth without new queries. */
const MAX_CACHED_RESULTS = 64;
const MAX_CACHED_CELLS = 20_000_000;

/**
 * Each viewer or export has one DuckDB database. It starts on first use and runs one task at a
 * time.
 */
export class Database {
  private engine: Promise<Engine> | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly tables = new Map<string, { table: Table; relation: Promise<string> }>();
  private readonly resultCache = new Map<string, Columns>();
  private isClosed = false;

  constructor(private readonly connector?: Connector) {}

  /** Starts the engine, so that it gets ready while the first files are read. */
  warmUp(): void {
    this.open();
  }

  /** Returns the query that reads a table. The table is loaded only once. */
  relationOf(name: string, table: Table): Promise<string> {
    if (this.tables.get(name)?.table !== table) {
      const relation = this.enqueue((engine) => engine.add(name, table));
      relation.catch(() => this.tables.delete(name));
      this.tables.set(name, { table, relation });
    }
    return this.tables.get(name)?.relation as Promise<string>;
  }

  /** Runs a query or returns its cached result. A query that is aborted while queued never runs. */
  query(sql: string, values: Scalar[], signal?: AbortSignal): Promise<Columns> {
    const key = JSON.stringify([sql, values]);
    return this.enqueue(async (engine) => {
      signal?.throwIfAborted();
      const result = this.resultCache.get(key) ?? (await engine.query(sql, values));
      this.resultCache.delete(key);
      this.resultCache.set(key, result);
      this.evictOldest();
      return result;
    });
  }

  /** Clears a connector's cached results for a new scene, because remote data may have changed. */
  refresh(): void {
    if (this.connector) this.resultCache.clear();
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.queue
      .then(() => this.engine)
      .then(
        (engine) => engine?.close(),
        () => {},
      );
  }

  private evictOldest(): void {
    const cellsOf = (result: Columns): number =>
      Object.values(result).reduce((sum, { length }) => sum + length, 0);
    let cells = [...this.resultCache.values()].reduce((sum, result) => sum + cellsOf(result), 0);
    for (const [key, result] of this.resultCache) {
      if (
        this.resultCache.size === 1 ||
        (this.resultCache.size <= MAX_CACHED_RESULTS && cells <= MAX_CACHED_CELLS)
      )
        return;
      this.resultCache.delete(key);
      cells -= cellsOf(result);
    }
  }

  private enqueue<Result>(work: (engine: Engine) => Promise<Result>): Promise<Result> {
    const done = this.queue.then(async () => {
      if (this.isClosed) throw new Error("the database is closed.");
      return work(await this.open());
    });
    this.queue = done.catch(() => {});
    return done;
  }

  private open(): Promise<Engine> {
    const { connector } = this;
    this.engine ??= connector
      ? import("./connector.ts").then(({ connectorEngine }) => connectorEngine(connector))
      : import("./embedded.ts").then(({ embeddedEngine }) => embeddedEngine());
    this.engine.catch(() => {
      this.engine = undefined;
    });
    return this.engine;
  }
}
