import type { Connector } from "../../sql/connector.ts";
import type { Database } from "../../sql/database.ts";

/** These options let a program follow the loading and choose where SQL runs. */
export interface LoadOptions {
  /** Receives warnings about skipped rows and doubtful data. By default they go to the console. */
  onWarning?(message: string): void;
  /** `fraction` goes from 0 to 1 for each file. */
  onProgress?(progress: { name: string; fraction: number }): void;
  /** The connector runs the scene's SQL where its data is stored, instead of an embedded DuckDB. */
  connector?: Connector;
  /** A query that takes longer than this many seconds is stopped. The default is 30. */
  queryTimeout?: number;
  /** Aborting this signal cancels the loading, and any query that is running. */
  signal?: AbortSignal;
}

/** A session holds what outlives a drawing. The code that creates it must close its database. */
export interface Session {
  database?: Database;
}

export interface LoaderOptions extends LoadOptions {
  session?: Session;
  /** The scene is an edit of the previous one, and none of its sources has changed. */
  hasSameData?: boolean;
}
