// Left for the bundler of whoever imports `terrella/sql`, which copies both files to their site.
// The paths lead from this module's place in the installed package to its peer.
export const WASM_URL = new URL(
  /* @vite-ignore */ "../../../@duckdb/duckdb-wasm/dist/duckdb-eh.wasm",
  import.meta.url,
);
export const WORKER_URL = new URL(
  /* @vite-ignore */ "../../../@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js",
  import.meta.url,
);
