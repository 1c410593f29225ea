import type { Table } from "../io/table.ts";
import type { Connector } from "./connector.ts";
import type { Columns, Engine, Scalar } from "./engine.ts";

/** Enough for a slider to go there and back without asking again. */
const KEPT_RESULTS = 64;
const KEPT_CELLS = 20_000_000;

/** One viewer's or one export's DuckDB. It starts when it is first needed, and runs one thing at a time. */
export class Database {
  private engine: Promise<Engine> | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly tables = new Map<string, { table: Table; relation: Promise<string> }>();
  private readonly results = new Map<string, Columns>();
  private isClosed = false;

  constructor(private readonly connector?: Connector) {}

  /** The query that reads a table, which is loaded only once. */
  relationOf(name: string, table: Table): Promise<string> {
    if (this.tables.get(name)?.table !== table) {
      const relation = this.inTurn((engine) => engine.add(name, table));
      relation.catch(() => this.tables.delete(name));
      this.tables.set(name, { table, relation });
    }
    return this.tables.get(name)?.relation as Promise<string>;
  }

  /** A query that is called off while it waits is never run. */
  query(sql: string, values: Scalar[], signal?: AbortSignal): Promise<Columns> {
    const key = JSON.stringify([sql, values]);
    return this.inTurn(async (engine) => {
      signal?.throwIfAborted();
      const result = this.results.get(key) ?? (await engine.query(sql, values));
      this.results.delete(key);
      this.results.set(key, result);
      this.forgetOldest();
      return result;
    });
  }

  /** Where the data lives elsewhere it may have changed, so a new scene asks again. */
  refresh(): void {
    if (this.connector) this.results.clear();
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

  private forgetOldest(): void {
    const cellsOf = (result: Columns): number =>
      Object.values(result).reduce((sum, { length }) => sum + length, 0);
    let cells = [...this.results.values()].reduce((sum, result) => sum + cellsOf(result), 0);
    for (const [key, result] of this.results) {
      if (this.results.size === 1 || (this.results.size <= KEPT_RESULTS && cells <= KEPT_CELLS))
        return;
      this.results.delete(key);
      cells -= cellsOf(result);
    }
  }

  private inTurn<Result>(work: (engine: Engine) => Promise<Result>): Promise<Result> {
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
