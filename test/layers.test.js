import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "./support/command.js";
import { ROOT } from "./support/serve.js";

test.each([
  ["geo/a.ts", 'export { b } from "../view/b.ts";', "noRestrictedImports"],
  ["io/formats/a.ts", 'export const b = import("../../scene/b.ts");', "noRestrictedImports"],
  ["svg/a.ts", 'export type { B } from "../gl/b.ts";', "noRestrictedImports"],
  ["cli/a.ts", 'export { b } from "../globe/b.ts";', "noRestrictedImports"],
  ["scene/a.ts", 'export { open } from "node:fs";', "noNodejsModules"],
  ["svg/a.ts", "export const { body } = document;", "noRestrictedGlobals"],
  ["view/a.ts", 'export { b } from "../geo/b.ts";', undefined],
])("the linter judges %s: %s", (name, code, rule) => {
  const cwd = scratchFolder();
  for (const file of ["biome.json", "biome-layers.json", ".gitignore"])
    cpSync(join(ROOT, file), join(cwd, file));
  mkdirSync(dirname(join(cwd, "src", name)), { recursive: true });
  writeFileSync(join(cwd, "src", name), code);
  const biome = join(ROOT, "node_modules/.bin/biome");
  const { status, stderr } = spawnSync(biome, ["lint", "src"], { cwd, encoding: "utf8" });
  expect([status, /lint\/\w+\/(\w+)/.exec(stderr)?.[1]]).toEqual([rule ? 1 : 0, rule]);
});
