import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder, terrella } from "../support/command.js";
import { vega } from "../support/draw.js";
import { elementsOf, featuresOf, markOf, parseSVG, ringsHold } from "../support/read-svg.js";
import { box, collection, feature } from "../support/sample-files.js";
import { ROOT, serve } from "../support/serve.js";

const table = (name) => join(ROOT, "test/fixtures/tables", name);
const inspect = (args, options) =>
  JSON.parse(terrella(["inspect", ...args, "--json"], options).stdout);

test.each([
  ["codes.csv", "NAM AFG FRA NOR Kosovo GBR GRC AUS", [{ value: "WLD", row: 10 }]],
  ["names.csv", "KOR TUR CIV COD COG SWZ VNM NER USA", [{ value: "Atlantis", row: 11 }]],
  ["european-export.csv", "AUT DEU CIV", []],
])("the countries of %s", (name, codes, unmatched) => {
  const { countries } = inspect([table(name)]);
  expect(countries.matched.map(({ code, name }) => code ?? name).join(" ")).toBe(codes);
  expect(countries.unmatched).toEqual(unmatched);
});

test("the numbers of european-export.csv", () => {
  const { rows, encoding } = inspect([table("european-export.csv")]);
  expect(encoding).toBe("windows-1252");
  expect(rows.map((row) => [row.Einwohner, row.Anteil])).toEqual([
    [9158750, 0.11],
    [83456045, 1.02],
    [31934230, null],
  ]);
});

test("places.tsv is four points and a report, and its markup stays text", () => {
  const { stdout, stderr, status } = terrella([table("places.tsv"), "--center", "116.4,39.9"]);
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/places.tsv: 1 row has no position: row 6.\n$/),
  ]);
  expect(stdout).toContain('data-name="北京" cx="400" cy="400"');
  const circles = elementsOf(
    markOf(parseSVG(terrella([table("places.tsv")]).stdout), "dot"),
    "circle",
  );
  expect(circles.map((circle) => circle.textContent)).toEqual([
    "北京",
    "서울",
    "القاهرة",
    "<b>R&D</b>",
  ]);
});

test("inspect prints the format, the columns, the rows and the countries", () => {
  expect(terrella(["inspect", table("names.csv")]).stdout).toMatch(
    /format +CSV.*encoding +utf-8.*value +number.*Korea, Rep. +1.*9 rows matched: South Korea.*1 row unmatched: "Atlantis" \(row 11\)/s,
  );
});

test("a near miss is not a match", () => {
  const { countries } = inspect(["-"], {
    input: "country\nNiger\nNigerr\nAustralie du Sud\nPeru\nGuinea\n",
  });
  expect(countries.matched.map(({ code }) => code)).toEqual(["NER", "PER", "GIN"]);
});

test("standard input and a URL are read like a file", async () => {
  const { stdout } = terrella([table("codes.csv")]);
  expect(terrella(["-"], { input: gzipSync(readFileSync(table("codes.csv"))) }).stdout).toBe(
    stdout,
  );
  const server = await serve();
  onTestFinished(server.close);
  const fetching = (path) =>
    promisify(execFile)(process.execPath, [join(ROOT, "dist/cli.js"), server.origin + path]);
  expect((await fetching("/test/fixtures/tables/codes.csv")).stdout).toBe(stdout);
  await expect(fetching("/none.csv")).rejects.toThrow("/none.csv: the server answered 404.");
});

test("a map takes the countries' place, and can be fitted and joined to", () => {
  const cwd = scratchFolder();
  const shires = ["West", "East"].map((name, i) =>
    feature("Polygon", [box(100 + i, 10, 101 + i, 11)], { name }),
  );
  writeFileSync(join(cwd, "shires"), JSON.stringify(collection(...shires)));
  writeFileSync(join(cwd, "rain.txt"), "shire:rain\nEast:3\n");
  const args = "--map shires rain.txt --separator : --fit east".split(" ");
  const [west, east, ...others] = featuresOf(terrella(args, { cwd }).stdout);
  expect([west.name, east.name, others]).toEqual(["West", "East", []]);
  expect(ringsHold(east.rings, [400, 400])).toBe(true);
  expect(east.path.getAttribute("fill")).not.toBe(west.path.getAttribute("fill"));
});

test.each([
  ["none.csv", 1, "none.csv: there is no such file or folder."],
  ["cut.json", 1, "cut.json, line 1, column 20: the JSON stops before its end."],
  [
    "plain.csv",
    1,
    'The columns are "a", "b". The options --longitude, --latitude and --country-column can name them.',
  ],
  ["--map plain.csv", 1, "plain.csv: it is a table with no geometry"],
  ["plain.csv --skip many", 2, "--skip: expected a number"],
  ["--decimal ,", 2, "--decimal needs a file"],
  ["inspect", 2, "inspect takes one file"],
])("%s fails in one line and leaves the output whole", (args, status, message) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "cut.json"), '{"features": [{"a":');
  writeFileSync(join(cwd, "plain.csv"), "a,b\n1,2\n");
  writeFileSync(join(cwd, "out.svg"), "precious");
  const result = terrella([...args.split(" "), "-o", "out.svg"], { cwd });
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(result.stderr).toMatch(/^terrella: .*\n$/);
  expect(readFileSync(join(cwd, "out.svg"), "utf8")).toBe("precious");
});

test("a grid is drawn as contours, under the countries' outlines", () => {
  const { stdout } = terrella([vega("annual-precip.json")]);
  expect(stdout.match(/(?<=data-mark=")\w+/g)).toEqual([
    "sphere",
    "graticule",
    "contour",
    "countries",
  ]);
  // Under one in a hundred of its cells has over 5,000 mm.
  expect(
    stdout.match(/(?<=data-value=")\d+/g).filter((level) => level < 5000).length,
  ).toBeGreaterThan(6);
});

test("inspect says that a scene is one", () => {
  expect(terrella(["inspect", "-"], { input: "marks: []" }).stderr).toContain("it is a scene");
});
