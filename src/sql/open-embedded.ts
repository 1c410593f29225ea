import type { Embedded } from "./engine.ts";

let openInBrowser: (() => Promise<Embedded>) | undefined;

/**
 * Registers the function that opens DuckDB-Wasm. A bundler must see its import, so a browser gets
 * DuckDB only from the page or from `terrella/sql`.
 */
export function setBrowserOpener(open: () => Promise<Embedded>): void {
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
