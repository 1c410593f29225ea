import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { scratchFolder } from "../support/command.js";
import { ROOT } from "../support/serve.js";
import { importEntry, resolveEntry } from "./entry-point.js";

const FUNCTIONS = ["createGlobe", "loadScene", "orthographic", "renderSVG"];

test.each([
  ["terrella", FUNCTIONS],
  ["terrella/browser", FUNCTIONS],
  ["terrella/element", ["TerrellaGlobe"]],
])("%s exports %j", async (specifier, names) => {
  const entry = await importEntry(specifier);
  for (const name of names) expect(entry[name], name).toBeTypeOf("function");
});

test("terrella/sql can be imported for its effect", async () => {
  await expect(importEntry("terrella/sql")).resolves.toBeDefined();
});

test("the files that users name by their paths are where they were", () => {
  const manifest = JSON.parse(readFileSync(resolveEntry("terrella/package.json"), "utf8"));
  expect(manifest).toMatchObject({ type: "module", bin: { terrella: "dist/cli.js" } });
  expect(resolveEntry("terrella/browser")).toBe(join(ROOT, "dist/browser/terrella.js"));
  expect(resolveEntry("terrella/scene.schema.json")).toBe(join(ROOT, "dist/scene.schema.json"));
});

test("orthographic gives forward, inverse and jacobian", async () => {
  const { orthographic } = await importEntry("terrella");
  const projection = orthographic({ center: [5, 55], ellipsoid: "WGS84" });
  const near = (numbers, digits) => numbers.map((number) => expect.closeTo(number, digits));
  // This is the worked example of EPSG method 9840.
  const [position, point] = [
    [2.12955, 53.80939444],
    [-189011.711, -128640.567],
  ];
  expect(projection.forward(position)).toEqual(near(point, 2));
  expect(projection.inverse(point)).toEqual(near(position, 6));
  // These are the lengths of a degree of longitude and of latitude at 55°N, in metres.
  expect(projection.jacobian([5, 55])).toEqual([near([63994, 0], -1), near([0, 111324], -1)]);
  expect(projection.forward([-175, -55]), "a position on the far side").toBeNull();
});

test("loadScene gives the scene as plain data, which renderSVG takes with its options", async () => {
  const { loadScene, renderSVG } = await importEntry("terrella");
  const folder = scratchFolder();
  writeFileSync(join(folder, "towns.csv"), "name,lon,lat\nHere,1,2\nNowhere,,\n");
  writeFileSync(
    join(folder, "scene.yaml"),
    "title: Towns\nview: { zoom: 2 }\nmarks: [{ mark: dot, data: towns.csv }]\n",
  );
  const scene = await loadScene(join(folder, "scene.yaml"));
  expect(scene).toMatchObject({ title: "Towns", view: { zoom: 2 }, marks: [{ mark: "dot" }] });

  const options = { onWarning: vi.fn(), onProgress: vi.fn() };
  expect(await renderSVG(scene, options)).toContain('data-name="Here"');
  expect(options.onWarning).toHaveBeenCalledWith(expect.stringContaining("row 3"));
  expect(options.onProgress).toHaveBeenCalledWith(
    expect.objectContaining({ name: expect.stringContaining("towns.csv"), fraction: 1 }),
  );
});

test("a custom mark gets rows, and can return each kind of layer", async () => {
  const { renderSVG } = await importEntry("terrella");
  async function mine({ rows }) {
    const points = (await rows("corners")).map(({ lon, lat }) => [lon, lat]);
    return [
      { kind: "fills", polygons: [[[...points, points[0]]]], fill: "#110000" },
      { kind: "lines", lines: [points], stroke: "#220000" },
      { kind: "symbols", points, r: [3, 4, 5], fill: "#330000" },
      { kind: "text", points, text: ["Ash", "Birch", "Cedar"] },
    ];
  }
  const corners = { lon: [0, 20, 0], lat: [0, 0, 20] };
  const svg = await renderSVG({ data: { corners }, marks: [mine] });
  for (const trace of ['fill="#110000"', 'stroke="#220000"', 'fill="#330000"', ">Birch<"])
    expect(svg).toContain(trace);
});

test("a connector is asked for Arrow, and its answer is drawn", async () => {
  const { renderSVG } = await importEntry("terrella");
  const { tableFromArrays, tableToIPC } = await import("@uwdata/flechette");
  const table = tableFromArrays({ name: ["Buoy"], lon: [1.5], lat: [2.5] });
  const connector = { query: vi.fn(async () => tableToIPC(table, {})) };
  const marks = [{ mark: "dot", data: { sql: "from buoys" } }];
  expect(await renderSVG({ marks }, { connector })).toContain('data-name="Buoy"');
  const [[request]] = connector.query.mock.calls;
  expect(request).toEqual({ type: "arrow", sql: expect.stringContaining("from buoys") });
});
