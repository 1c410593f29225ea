import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "./support/command.js";
import { ROOT } from "./support/serve.js";

const PROGRAM = `
import { renderSVG, type Scene } from "terrella";
const scene: Scene = { view: { country: "Cameroon" }, marks: [{ mark: "countries", fill: "red" }] };
const svg: string = await renderSVG(scene);
// @ts-expect-error: the types know the themes
const bad: Scene = { theme: "neon" };
console.log(svg);
`;

test("the packed package gives the command, the library and its types", () => {
  const cwd = scratchFolder();
  const run = (file, ...args) => execFileSync(file, args, { cwd, encoding: "utf8", stdio: "pipe" });
  run("npm", "pack", "--ignore-scripts", ROOT);
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  run(
    "npm",
    "install",
    "--prefer-offline",
    "--no-audit",
    `./${readdirSync(cwd).find((name) => name.endsWith(".tgz"))}`,
  );
  expect(run("node_modules/.bin/terrella", "--fit", "Monaco")).toContain('data-name="Monaco"');

  writeFileSync(join(cwd, "program.ts"), PROGRAM);
  run(join(ROOT, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "program.ts");
  expect(run(process.execPath, "program.js")).toContain('data-code="CMR" fill="#ff0000"');
}, 600_000);
