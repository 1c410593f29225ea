import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "./support/command.js";
import { ROOT } from "./support/serve.js";

const MAX_FOLDER_FILES = 22;

/** Lints some files as the `src/` of a temporary project that has this one's settings. */
function lint(files) {
  const cwd = scratchFolder();
  for (const file of ["biome.json", "biome-layers.json", ".gitignore"])
    cpSync(join(ROOT, file), join(cwd, file));
  for (const [name, code] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, "src", name)), { recursive: true });
    writeFileSync(join(cwd, "src", name), code);
  }
  const biome = join(ROOT, "node_modules/.bin/biome");
  const { status, stderr } = spawnSync(biome, ["lint", "src"], { cwd, encoding: "utf8" });
  const rules = Array.from(stderr.matchAll(/lint\/\w+\/(\w+)/g), ([, rule]) => rule);
  return { status, rules: [...new Set(rules)] };
}

const ACCEPTED = { status: 0, rules: [] };
const refusedBy = (rule) => ({ status: 1, rules: [rule] });

test.each([
  ["geo/a.ts", 'export { b } from "../view/b.ts";'],
  ["geo/a.ts", 'export { b } from "../io/tables/dates.ts";'],
  ["geo/sphere/a.ts", 'export { b } from "../../io/tables/dates.ts";'],
  ["geo/mesh/a.ts", 'export { b } from "../../io/tables/dates.ts";'],
  ["geo/new/deeper/a.ts", 'export { b } from "../../../io/tables/dates.ts";'],
  ["geo/sphere/a.ts", 'export { b } from "../mesh/b.ts";'],
  ["scene/load/a.ts", 'export { b } from "../compile/b.ts";'],
  ["marks/channels/a.ts", 'export { b } from "../points/b.ts";'],
  ["io/formats/a.ts", 'export const b = import("../../scene/b.ts");'],
  ["svg/a.ts", 'export type { B } from "../gl/b.ts";'],
  ["cli/a.ts", 'export { b } from "../globe/b.ts";'],
])("the linter refuses an import against the layers in %s: %s", (name, code) => {
  expect(lint({ [name]: code })).toEqual(refusedBy("noRestrictedImports"));
});

test.each([
  ["scene/a.ts", 'export { open } from "node:fs";', "noNodejsModules"],
  ["svg/a.ts", "export const { body } = document;", "noRestrictedGlobals"],
])("the linter keeps Node and the DOM out of %s: %s", (name, code, rule) => {
  expect(lint({ [name]: code })).toEqual(refusedBy(rule));
});

test.each([
  ["view/a.ts", 'export { b } from "../geo/b.ts";'],
  ["io/tables/a.ts", 'export { b } from "../../geo/sphere/b.ts";'],
  ["geo/mesh/a.ts", 'export { b } from "../sphere/b.ts";'],
])("the linter accepts %s: %s", (name, code) => {
  expect(lint({ [name]: code })).toEqual(ACCEPTED);
});

const usingValue = (own, other) =>
  `import { ${other} } from "./${other}.ts"; export const ${own} = () => ${other};`;
const usingType = (own, other) =>
  `import type { ${other} } from "./${other}.ts"; export type ${own} = { next: ${other} };`;

test.each([
  ["values", usingValue, "export const C = 1;"],
  ["types", usingType, "export type C = 1;"],
])("the linter accepts a chain of imports of %s, and refuses a cycle", (_, using, end) => {
  const chain = { "scene/A.ts": using("A", "B"), "scene/B.ts": using("B", "C") };
  expect(lint({ ...chain, "scene/C.ts": end })).toEqual(ACCEPTED);
  expect(lint({ ...chain, "scene/C.ts": using("C", "A") })).toEqual(refusedBy("noImportCycles"));
});

/** Lists a folder and all those within it, each with the number of its own files. */
function fileCounts(folder) {
  const entries = readdirSync(join(ROOT, folder), { withFileTypes: true });
  const folders = entries.filter((entry) => entry.isDirectory());
  return [
    { folder, count: entries.length - folders.length },
    ...folders
      .filter(({ name }) => name !== "generated")
      .flatMap(({ name }) => fileCounts(`${folder}/${name}`)),
  ];
}

test(`no folder of the source has more than ${MAX_FOLDER_FILES} files`, () => {
  const counts = fileCounts("src");
  expect(counts.map(({ folder }) => folder)).toContain("src/view/projection");
  expect(counts.filter(({ count }) => count > MAX_FOLDER_FILES)).toEqual([]);
});
