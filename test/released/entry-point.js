import { createRequire } from "node:module";
import { join } from "node:path";
import { ROOT } from "../support/serve.js";

/** The file that a user's import gets, as the package's `exports` decide. */
export const resolveEntry = createRequire(join(ROOT, "package.json")).resolve;

export function importEntry(specifier) {
  return import(resolveEntry(specifier));
}
