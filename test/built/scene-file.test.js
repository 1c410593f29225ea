import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import examples from "../../src/app/gallery/examples.json";
import { besideOf } from "../../src/io/paths.ts";
import { loadScene } from "../../src/scene/load/load-scene.ts";
import { pixelAt } from "../support/browser.js";
import { scratchFolder, terrella } from "../support/command.js";
import { draw, inRow, vega } from "../support/draw.js";
import { ROOT } from "../support/serve.js";

const isValid = new Ajv({ strict: false }).compile(
  JSON.parse(readFileSync(join(ROOT, "dist/scene.schema.json"))),
);

test.each(examples.map(({ file }) => file))(
  "the example %s meets the JSON Schema, and is as it was",
  async (file) => {
    const path = join(ROOT, "public/examples", file);
    expect(isValid(parse(readFileSync(path, "utf8"))), JSON.stringify(isValid.errors)).toBe(true);
    const { svg } = await draw(await loadScene(path));
    await expect(svg).toMatchFileSnapshot(join(ROOT, "docs/images", file.replace("yaml", "svg")));
  },
);

test.each([
  { titel: "x" },
  { marks: [{ mark: "dots" }] },
  { marks: [{ mark: "dot" }] },
  { marks: [{ mark: "dot", data: "a", radius: 3 }] },
  { data: { a: { file: "a", seperator: ";" } } },
  { view: { zoom: "big" } },
  { color: { type: "logarithmic" } },
])("%j is refused by the JSON Schema, as it is by Terrella", async (scene) => {
  expect(isValid(scene)).toBe(false);
  await expect(draw(scene)).rejects.toThrow(/^[\w.[\]]+: /);
});

test("paths are relative to the scene's file, in YAML and in JSON, and options come before it", () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "sub"));
  writeFileSync(join(cwd, "sub/a.csv"), "country,v\nChad,7\n");
  const yaml =
    "title: Old\ndata: { a: { file: a.csv } }\nmarks:\n  - { mark: countries, data: a, fill: v }\n";
  writeFileSync(join(cwd, "sub/scene"), yaml);
  writeFileSync(join(cwd, "sub/scene.txt"), JSON.stringify(parse(yaml)));
  const { stdout } = terrella(["sub/scene", "--title", "New"], { cwd });
  expect(stdout).toMatch(/<title>New<.*data-code="TCD" data-value="7"/s);
  expect(terrella(["sub/scene.txt", "--title", "New"], { cwd }).stdout).toBe(stdout);
});

test("a scene from the web cannot name a file on this machine", () => {
  const find = besideOf("https://example.org/a/scene.yaml");
  expect(find("/etc/b.csv")).toBe("https://example.org/etc/b.csv");
  expect(() => find("file:///etc/b.csv")).toThrow("cannot read");
});

test.each([
  [
    "marks:\n  - mark: sphere\n  - mark: countries\n    fil: red\n",
    's.yaml, line 4: marks[1].fil: there is no such key. Did you mean "fill"?',
  ],
  [
    "view: {zoom: 2}\nmarks:\n  - {mark: dot, data: [{a: 1}],\n     r: b}\n",
    's.yaml, line 4: marks[0].r: in marks[0].data there is no column called "b".',
  ],
  ["version: 2\n", "s.yaml, line 1: version: this release reads version 1, not 2."],
  [
    Buffer.from("version: 1\ntitle: \xca\xc0\xbd\xe7\n", "latin1"),
    's.yaml, line 2: this is not UTF-8, and as Windows-1252 it reads "ÊÀ½ç".',
  ],
  ["title: a\nview: [1\n", "s.yaml, line 3: this is not valid YAML"],
])("an error gives the file, the line and the key: %#", (text, message) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "s.yaml"), text);
  expect(terrella(["s.yaml"], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`terrella: ${message}`),
  });
});

test("--fill gives a choropleth and --r sized dots, each with its legend", () => {
  expect(terrella([vega("gapminder-health-income.csv"), "--fill", "income"])).toMatchObject({
    stderr: "",
    stdout: expect.stringMatching(/data-code="TCD" data-value="2191".*data-legend="income"/s),
  });
  const { stdout, stderr } = terrella([vega("earthquakes.json"), "--r", "mag"]);
  expect([stderr, stdout.includes('data-legend="mag"')]).toEqual(["", true]);
  expect(
    new Set(stdout.match(/<circle data-name[^>]* r="[\d.]+"/g).map((tag) => tag.split(" r=")[1]))
      .size,
  ).toBeGreaterThan(50);
  expect(terrella([vega("earthquakes.json"), "--r", "magn"]).stderr).toMatch(
    /^terrella: --r: in .* Did you mean "mag"\? The columns are "id", "mag"/,
  );
});

test("-o x.png writes a PNG, with its text, and transparent if asked", () => {
  const cwd = scratchFolder();
  terrella(
    "--width 400 --height 300 --title ███ --background none --pixel-ratio 2 -o x.png".split(" "),
    { cwd },
  );
  const png = PNG.sync.read(readFileSync(join(cwd, "x.png")));
  expect([png.width, png.height, png.data[3]]).toEqual([800, 600, 0]);
  expect(pixelAt(png, [400, 15])).toEqual([0x1b, 0x2a, 0x38]);
  expect(pixelAt(png, [520, 200])).toEqual([0xfc, 0xf8, 0xea]);
});

test("--param sets one, as the kind that it is", () => {
  const file = join(scratchFolder(), "scene.json");
  const data = { rows: inRow({ name: ["Ash", "Birch", "Cedar"], year: [2000, 2001, 2001] }) };
  const marks = [{ mark: "dot", data: "rows", filter: { year: "$y" } }];
  writeFileSync(file, JSON.stringify({ params: { y: 2001 }, data, marks }));
  const { stdout } = terrella([file, "--param", "y=2000"]);
  expect(stdout.match(/(?<=data-name=")\w+/g)).toEqual(["Ash"]);
  expect(terrella([file, "--param", "y=soon"])).toMatchObject({
    status: 2,
    stderr: 'terrella: --param: expected a value like 2001, not "soon".\n',
  });
  expect(terrella([file, "--param", "z=1"]).stderr).toMatch(/"z"/);
});
