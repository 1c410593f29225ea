import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { version } from "../../package.json";
import { scratchFolder, startView, terrella } from "../support/command.js";
import { featuresOf, ringsHold } from "../support/read-svg.js";
import { box, collection, feature } from "../support/sample-files.js";
import { importEntry } from "./entry-point.js";

const { renderSVG } = await importEntry("terrella");

const SQUARE = feature("Polygon", [box(0, 0, 10, 10)], { name: "Square" });
const point = (name) => ({ type: "Point", coordinates: [1, 2], properties: { name } });

const FILES = {
  "sales.csv": "country,amount,year\nChad,1,2000\nChad,4,2001\nMali,100,2001\n",
  "towns.csv": "name,lon,lat,size\nAti,18,13,4\n",
  "square.json": JSON.stringify(collection(SQUARE)),
  "scene.json": JSON.stringify({ params: { a: 1, b: 2 }, title: "$a and $b", marks: [] }),
  "odd.txt": Buffer.from(
    "a:b:c:d:e:f\nE:N:where:n:day:\xc6\n" +
      "1:2:Chad:1'234,5:01/02/2024:nil\n:::::\n3:4:Mali:6:03/04/2024:x\n",
    "latin1",
  ),
  "pairs.csv": "1.234;2\n3.456;4\n",
  "fixed.txt": "aabbb\n12345\n",
  "two.json": JSON.stringify({
    type: "Topology",
    arcs: [],
    objects: { first: point("First"), second: point("Second") },
  }),
  "metres.json": JSON.stringify(feature("Point", [1113194.9, 0])),
  "plan.svg": '<svg viewBox="0 0 10 10"><path id="Plan" d="M2 2h6v6h-6z"/></svg>',
};

function project() {
  const cwd = scratchFolder();
  for (const [name, contents] of Object.entries(FILES)) writeFileSync(join(cwd, name), contents);
  return cwd;
}

/** Runs a line that must succeed, and gives its standard output. */
function run(line, cwd = project()) {
  const { status, stdout, stderr } = terrella(line.split(" "), { cwd });
  expect(status, stderr).toBe(0);
  return stdout;
}

test.each([
  [
    "--center 10,20 --zoom 1.5 --roll 30 --distance 2 --precision 2",
    { view: { center: [10, 20], zoom: 1.5, roll: 30, distance: 2, precision: 2 } },
  ],
  [
    "--width 300 --height 200 --title Above --caption Below --theme dark --background red",
    { width: 300, height: 200, title: "Above", caption: "Below", theme: "dark", background: "red" },
  ],
  [
    "-c Chad --projection stereographic --clip 60",
    { view: { country: "Chad", projection: "stereographic", clip: 60 } },
  ],
  [
    "--country Peru --projection orthographic --ellipsoid 1,0.1",
    { view: { country: "Peru", projection: "orthographic", ellipsoid: { a: 1, f: 0.1 } } },
  ],
  [
    "--fit Chad;Mali --inset 300 --projection conic-conformal --parallels 10,20",
    {
      view: {
        fit: ["Chad", "Mali"],
        inset: 300,
        projection: "conic-conformal",
        parallels: [10, 20],
      },
    },
  ],
])("%s draws what the same scene does", async (line, scene) => {
  expect(run(line)).toBe(await renderSVG(scene));
});

test.each([
  ["--labels", />Algeria<\/text>/],
  ["--map square.json", /data-mark="countries"[^>]*>\s*<path[^>]* data-name="Square"/],
  ["sales.csv --fill amount --reduce sum", /data-code="TCD" data-value="5"/],
  ["sales.csv --fill amount --facet year", /data-facet="2000".*data-facet="2001"/s],
  [
    "sales.csv --fill amount --scale categorical --scheme set1",
    /data-code="TCD"[^>]* fill="#(e41a1c|377eb8)"/,
  ],
  ["towns.csv --r 17", /<circle[^>]* data-name="Ati"[^>]* r="17"/],
  ["scene.json --param a=3 --param b=4", /<title>3 and 4<\/title>/],
  ["metres.json --crs EPSG:3857 --center 10,0", /<circle[^>]* cx="400" cy="400"/],
])("%s draws %s", (line, pattern) => {
  expect(run(line)).toMatch(pattern);
});

test.each([
  // In d3's convention an anticlockwise ring is all of the sphere but its inside.
  ["square.json --convention d3 --center 60,40", "Square"],
  ["plan.svg --bounds 50,30,70,50 --center 60,40 --zoom 2", "Plan"],
])("%s puts %s in the middle of the frame", (line, name) => {
  const shapes = featuresOf(run(line), "geo");
  expect(shapes.find(({ rings }) => ringsHold(rings, [400, 400]))?.name).toBe(name);
});

test.each([
  [
    "odd.txt --encoding windows-1251 --separator : --skip 1 --decimal , --thousands ' " +
      "--day-first yes --missing nil --keep-empty yes --country-column where",
    {
      encoding: "windows-1251",
      rowCount: 3,
      rows: [{ n: 1234.5, day: expect.stringMatching(/^2024-02-01/), Ж: null }, {}, { n: 6 }],
      countries: { column: "where", matched: [{ code: "TCD" }, { code: "MLI" }] },
    },
  ],
  ["pairs.csv --header yes", { rowCount: 1, columns: [{ name: "1.234" }, { name: "2" }] }],
  ["fixed.txt --widths 2,3", { format: expect.any(String), rows: [{ aa: 12, bbb: 345 }] }],
  ["two.json --object second", { rows: [{ name: "Second" }] }],
])("inspect --json reads %s", (line, report) => {
  expect(JSON.parse(run(`inspect ${line} --json`))).toMatchObject(report);
});

test("--longitude and --latitude name the columns of standard input", () => {
  const args = "- --longitude b --latitude a --center 20,10".split(" ");
  expect(terrella(args, { input: "a,b\n10,20\n" }).stdout).toMatch(
    /<circle[^>]* cx="400" cy="400"/,
  );
});

test.each(["-o", "--output", "--outputpath"])("%s names the file to write", (flag) => {
  const cwd = project();
  expect(run(`scene.json ${flag} out.svg`, cwd)).toBe("");
  expect(readFileSync(join(cwd, "out.svg"), "utf8")).toContain("<title>1 and 2</title>");
});

test("--pixel-ratio multiplies the size of a PNG", () => {
  const cwd = project();
  run("scene.json --width 40 --height 30 --pixel-ratio 2 -o out.png", cwd);
  const { width, height } = PNG.sync.read(readFileSync(join(cwd, "out.png")));
  expect({ width, height }).toEqual({ width: 80, height: 60 });
});

test.each([
  ["-h", "Usage: terrella"],
  ["--help", "Usage: terrella"],
  ["-v", version],
  ["--version", version],
  ["inspect sales.csv", "amount"],
])("%s prints %s", (line, text) => {
  expect(run(line)).toContain(text);
});

test("view serves the page, on the port that --port names", async () => {
  const cwd = project();
  const url = new URL(await startView(["towns.csv"], { cwd }));
  expect(await (await fetch(url)).text()).toContain("<html");
  // Only a command that tries this very port finds it taken.
  await expect(startView(["--port", url.port], { cwd })).rejects.toThrow("in use");
});

test.each([
  ["missing.csv", 1],
  ["--no-such-option", 2],
])("%s exits with %i", (line, status) => {
  expect(terrella([line], { cwd: project() }).status).toBe(status);
});
