import type { Table } from "../io/table.ts";
import { untilAborted } from "./abort.ts";
import type { Connector } from "./connector.ts";
import type { Columns, Engine, Result, Scalar } from "./engine.ts";
import { identifier } from "./tokens.ts";

/** The LRU cache holds enough results for a slider to move back and forth without new queries. */
const MAX_CACHED_RESULTS = 64;
const MAX_CACHED_CELLS = 20_000_000;

const DEFAULT_QUERY_TIMEOUT_S = 30;

/**
 * An embedded query that is no longer wanted may run on for this long. A slider gives up a query at each
 * step, and in a browser stopping one costs loading all the tables again.
 */
const GRACE_MS = 2000;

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
  /** This stops the query that is running. */
  private running: AbortController | undefined;

  constructor(
    private readonly connector?: Connector,
    private readonly timeoutS = DEFAULT_QUERY_TIMEOUT_S,
  ) {}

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
    const done = this.enqueue(async (engine) => {
      signal?.throwIfAborted();
      const result =
        this.resultCache.get(key) ?? (await this.runWithinLimit(engine, sql, values, signal));
      this.resultCache.delete(key);
      this.resultCache.set(key, result);
      this.evictOldest();
      return result;
    });
    return untilAborted(done, signal);
  }

  /** Clears a connector's cached results for a new scene, because remote data may have changed. */
  refresh(): void {
    if (this.connector) this.resultCache.clear();
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.running?.abort(new Error("the database is closed."));
    this.queue
      .then(() => this.engine)
      .then(
        (engine) => engine?.close(),
        () => {},
      );
  }

  private async runWithinLimit(
    engine: Engine,
    sql: string,
    values: Scalar[],
    signal?: AbortSignal,
  ): Promise<Columns> {
    const running = new AbortController();
    this.running = running;
    const late = new Error(
      `the query took over ${this.timeoutS} s, and was stopped. The option "queryTimeout" can allow more.`,
    );
    const timers = [
      setTimeout(() => running.abort(late), Math.min(1000 * this.timeoutS, 2 ** 31 - 1)),
    ];
    const giveUp = (): void =>
      void timers.push(
        setTimeout(() => running.abort(signal?.reason), this.connector ? 0 : GRACE_MS),
      );
    signal?.addEventListener("abort", giveUp);
    const run = async (text: string): Promise<Result> => {
      const work = engine.query(text, values, running.signal);
      // A connector may ignore the signal. An embedded engine must have stopped before it gets more work.
      return (this.connector ? untilAborted(work, running.signal) : work).catch((error) => {
        throw running.signal.aborted ? running.signal.reason : error;
      });
    };
    try {
      const { columns, casts } = await run(sql);
      return Object.keys(casts).length > 0 ? (await run(withCasts(sql, casts))).columns : columns;
    } finally {
      signal?.removeEventListener("abort", giveUp);
      for (const timer of timers) clearTimeout(timer);
    }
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

/** DuckDB does the casts, so that every engine gives the same text. */
function withCasts(sql: string, casts: Result["casts"]): string {
  const replacements = Object.entries(casts).map(([name, cast]) => {
    const column = identifier(name);
    return `${cast === "text" ? `${column}::varchar` : `epoch(${column})`} as ${column}`;
  });
  return `select * replace (${replacements}) from (${sql})`;
}
