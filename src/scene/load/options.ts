import type { Connector } from "../../sql/connector.ts";
import type { Database } from "../../sql/database.ts";

/** How a program hears of loading. */
export interface LoadOptions {
  /** Is told of rows that were left out, and of doubts. Without it they go to the console. */
  onWarning?(message: string): void;
  /** `fraction` goes from 0 to 1 for each file. */
  onProgress?(progress: { name: string; fraction: number }): void;
  /** Runs the scene's SQL where its data lives, in place of an embedded DuckDB. */
  connector?: Connector;
}

/** What outlives a drawing. Whoever makes a session closes its database. */
export interface Session {
  database?: Database;
}

export interface LoaderOptions extends LoadOptions {
  signal?: AbortSignal;
  session?: Session;
  /** The scene is the previous one, apart from its parameters. */
  changedParams?: boolean;
}
