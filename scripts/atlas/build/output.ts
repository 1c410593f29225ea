import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../../../", import.meta.url));
const FOLDER = join(ROOT, "src/atlas/generated");
const STAMP_FILE = join(FOLDER, "stamp.txt");
const INPUT_FOLDERS = ["atlas", "scripts/atlas", "src/geo", "src/atlas/places"];

/** This hash of the build's inputs is in every file's name, so that no cache can mix two builds. */
const STAMP = INPUT_FOLDERS.flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true }),
)
  .filter((entry) => entry.isFile())
  .map(({ parentPath, name }) => join(parentPath, name))
  .sort()
  .reduce((hash, path) => hash.update(readFileSync(path)), createHash("sha256"))
  .digest("hex")
  .slice(0, 6);

export function isUpToDate(): boolean {
  return existsSync(STAMP_FILE) && readFileSync(STAMP_FILE, "utf8") === STAMP;
}

export function markUpToDate(): void {
  writeFileSync(STAMP_FILE, STAMP);
}

export function clearOutput(): void {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
}

/** An asset stands for its file's URL in a generated module. */
export interface Asset {
  asset: string;
}

export function writeAsset(name: string, extension: string, content: Uint8Array | string): Asset {
  const asset = `${name}.${STAMP}.${extension}`;
  writeFileSync(join(FOLDER, asset), content);
  return { asset };
}

export function writeJson(name: string, value: unknown): Asset {
  return writeAsset(name, "json", JSON.stringify(value));
}

/**
 * Writes a module that exports one value, whose type is in `atlas-index.ts`. Each URL is written out
 * in full, because that is the form that every bundler recognizes.
 */
export function writeModule(name: string, type: string, value: unknown): void {
  const code = JSON.stringify(value).replace(
    /\{"asset":"([^"]+)"\}/g,
    'new URL("./$1?no-inline", import.meta.url)',
  );
  const header = `import type { ${type} } from "../atlas-index.ts";`;
  writeFileSync(join(FOLDER, `${name}.ts`), `${header}\n\nexport default ${code} as ${type};\n`);
}
