// Puts the page's large files, which come from packages and are not kept in git, into `public/`.
import { copyFileSync, mkdirSync } from "node:fs";
import { basename, join } from "node:path";

const COPIES = {
  "@duckdb/duckdb-wasm/dist/duckdb-eh.wasm": "public/duckdb",
  "@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js": "public/duckdb",
  "vega-datasets/data/flights-3m.parquet": "public/examples/data",
};

for (const [file, folder] of Object.entries(COPIES)) {
  mkdirSync(folder, { recursive: true });
  copyFileSync(join("node_modules", file), join(folder, basename(file)));
}
