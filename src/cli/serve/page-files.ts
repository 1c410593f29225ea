import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Content } from "./publication.ts";

const DUCKDB_FILES = ["duckdb-eh.wasm", "duckdb-browser-eh.worker.js"];

/** Returns the files of the built page, keyed by URL path. */
export function pageFiles(): Map<string, Content> {
  // The build puts this module in a folder beside the page's folder.
  const root = join(dirname(fileURLToPath(import.meta.url)), "../site");
  const files = new Map<string, Content>(duckdbFiles());
  for (const entry of readdirSync(root, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files.set(`/${relative(root, path).replaceAll(sep, "/")}`, path);
  }
  // The package leaves out the page's own copies of the atlas and the fonts.
  for (const folder of ["../browser/atlas", "../fonts"].map((path) => join(root, path)))
    for (const name of readdirSync(folder))
      files.set(`/${basename(folder)}/${name}`, join(folder, name));
  const html = readFileSync(join(root, "index.html"), "utf8");
  return files.set("/", Buffer.from(html.replace("<html", "<html data-live")));
}

/** DuckDB-Wasm is too large to ship, so the page gets it if it is installed. */
function duckdbFiles(): [string, string][] {
  const { resolve } = createRequire(import.meta.url);
  try {
    return DUCKDB_FILES.map((name) => [
      `/duckdb/${name}`,
      resolve(`@duckdb/duckdb-wasm/dist/${name}`),
    ]);
  } catch {
    return [];
  }
}
