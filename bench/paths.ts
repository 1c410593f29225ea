import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const BENCH = fileURLToPath(new URL(".", import.meta.url));
export const DIST = join(BENCH, "..", "dist");
export const RESULTS = join(BENCH, "results");
export const NODE_BUILD_URL = pathToFileURL(join(DIST, "index.js")).href;
