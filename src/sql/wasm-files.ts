// The bundler of the app that imports `terrella/sql` resolves these URLs and copies both files to
// the site. The paths lead from this module in the installed package to the peer dependency.
export const WASM_URL = new URL(
  /* @vite-ignore */ "../../../@duckdb/duckdb-wasm/dist/duckdb-eh.wasm",
  import.meta.url,
);
export const WORKER_URL = new URL(
  /* @vite-ignore */ "../../../@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js",
  import.meta.url,
);
