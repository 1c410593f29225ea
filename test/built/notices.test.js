import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "../support/serve.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

/** Returns the text under each heading of a file of notices, by the heading's name. */
function sectionsOf(path) {
  return Object.fromEntries(
    read(path)
      .split(/^## /m)
      .slice(1)
      .map((section) => [/^.*?(?= - |\n)/.exec(section)[0], section]),
  );
}

describe.each(["dist", "dist/browser", "dist/site"])("the notices in %s", (folder) => {
  const sections = () => sectionsOf(`${folder}/licenses.md`);

  test("name what is bundled in workers and inside other packages, the data and the font", () => {
    expect(Object.keys(sections())).toEqual(
      expect.arrayContaining([
        ...["delaunator", "saxen", "lz4js", "proj4-list", "h3-js", "@expo-google-fonts/arimo"],
        ...["Natural Earth", "GeoNames", "ETOPO5", "i18n-iso-countries"],
      ]),
    );
  });

  test("give the terms of every package in full", () => {
    const TERMS =
      /permission\s+(is\s+hereby\s+granted|to\s+(use|work))|redistribution\s+and\s+use|terms\s+and\s+conditions|public\s+domain|creative\s+commons|provided\s+.as-is/i;
    expect(Object.keys(sections()).filter((name) => !TERMS.test(sections()[name]))).toEqual([]);
    expect(sections()["h3-js"]).toContain(read("node_modules/h3-js/NOTICE").trim());
    expect(sections()["@expo-google-fonts/arimo"]).toContain(
      read("node_modules/@expo-google-fonts/arimo/LICENSE_FONT").trim().slice(0, 200),
    );
  });

  test("name no tool that only builds or tests", () => {
    for (const name of ["vitest", "puppeteer-core", "typescript", "react"])
      expect(sections()).not.toHaveProperty([name]);
  });
});

test("every package that the unminified library says it holds has a notice", () => {
  const files = readdirSync(join(ROOT, "dist/chunks")).map((name) => read(`dist/chunks/${name}`));
  const bundled = new Set(files.join("").match(/(?<=\/\/ node_modules\/)(@[^/]+\/)?[^/]+/g));
  const sections = sectionsOf("dist/licenses.md");
  expect(bundled.size).toBeGreaterThan(10);
  expect([...bundled].filter((name) => !sections[name])).toEqual([]);
});

test("the page's notices have DuckDB-Wasm, which only the page ships", () => {
  expect(sectionsOf("dist/site/licenses.md")["@duckdb/duckdb-wasm"]).toMatch(
    /Permission is hereby granted/,
  );
});
