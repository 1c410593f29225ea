import { setBrowserOpener } from "./open-embedded.ts";

// This is the entry point `terrella/sql`. Importing it lets scenes in a browser use SQL.

setBrowserOpener(async () => {
  const [{ openWasmDuckDB }, { WASM_URL, WORKER_URL }] = await Promise.all([
    import("./wasm-duckdb.ts"),
    import("./wasm-files.ts"),
  ]);
  return openWasmDuckDB(WASM_URL, WORKER_URL);
});
