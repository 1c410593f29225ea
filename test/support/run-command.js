import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { parseArguments } from "../../src/cli/arguments.ts";
import { draw } from "../../src/cli/draw.ts";
import { withFlagNames } from "../../src/cli/read-flags.ts";
import { pictureOf } from "./draw.js";
import { elementsOf } from "./read-svg.js";
import { ROOT } from "./serve.js";

export const fixture = (path) => join(ROOT, "test/fixtures", path);

/** Splits a command line as a shell does. */
export function wordsOf(line) {
  return (line.match(/"[^"]*"|'[^']*'|\S+/g) ?? []).map((word) =>
    word.replace(/^(["'])(.*)\1$/, "$2"),
  );
}

/**
 * Runs the command's source on the files of a folder. `values` has each drawn value, by its place's
 * code or name.
 */
export async function run(folder, line) {
  const words = wordsOf(line).map((word) =>
    /\.[a-z]{3,7}$/.test(word) ? join(folder, word) : word,
  );
  const warnings = [];
  const onWarning = (message) => warnings.push(withFlagNames(message).replace(/^[^:]*: /, ""));
  const picture = pictureOf((await draw(parseArguments(words), { onWarning })).join(""));
  const valued = elementsOf(picture.document).filter((element) =>
    element.hasAttribute("data-value"),
  );
  const keyOf = (element) => element.getAttribute("data-code") || element.getAttribute("data-name");
  const values = Object.fromEntries(
    valued.map((each) => [keyOf(each), Number(each.getAttribute("data-value"))]),
  );
  return { ...picture, warnings, values, legend: picture.legends.flat().join("|") };
}

/** Runs the command on a table that is given as its lines. */
export function runOn(lines, flags = "") {
  const folder = mkdtempSync(join(tmpdir(), "terrella-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "table.csv"), `${lines.join("\n")}\n`);
  return run(folder, `table.csv ${flags}`);
}

/** Returns the values of the places that have ISO codes. */
export function byCode(values) {
  return Object.fromEntries(
    Object.entries(values).filter(([key]) => /^[A-Z]{3}$|^[A-Z]{2}-/.test(key)),
  );
}
