import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { terrella as runCommand } from "../support/command.js";
import { expectSameFrame } from "../support/compare-frames.js";
import { downloadBy, drop, noticeOf, svgOf } from "../support/page.js";

const browser = useBrowser();

const rows = { lon: [0, 10, 20], lat: [0, 0, 0], name: ["Ash", "Birch", "Cedar"], year: [1, 2, 3] };
const namesOn = async (page) =>
  (await svgOf(page)).match(/(?<=<circle[^>]* data-name=")\w+/g)?.sort() ?? [];

test("SQL in the page reaches no server, and a bad query leaves the scene", async () => {
  const page = await browser.openSite();
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  const sceneOf = (sql) =>
    JSON.stringify({ marks: [{ mark: "dot", data: "q" }], data: { rows, q: { sql } } });
  await drop(page, { "a.json": sceneOf("from rows where year > 1") });
  expect(await namesOn(page)).toEqual(["Birch", "Cedar"]);

  const file = new URL("examples/data/earthquakes.csv", page.url());
  for (const reader of ["read_csv", "read_parquet"]) {
    await drop(page, { "b.json": sceneOf(`from ${reader}('${file}')`) });
    expect(await noticeOf(page)).toMatch(/data\.q: .*Declare the file in the scene/);
  }
  expect(await namesOn(page)).toEqual(["Birch", "Cedar"]);
  expect(requests.filter((url) => /earthquakes|extension/.test(url))).toEqual([]);
});

test("sliders, menus and search boxes filter without DuckDB, and are saved", async () => {
  const requests = [];
  const page = await browser.openSite("", {}, (page) =>
    page.on("request", (request) => requests.push(request.url())),
  );
  const filter = { year: { gte: "$from", not: "$skip" }, name: { contains: "$text" } };
  const scene = {
    marks: [{ mark: "dot", data: "rows", filter }],
    params: { from: 1, skip: null, text: "" },
    inputs: [
      { input: "slider", param: "from", min: 1, max: 3 },
      { input: "menu", param: "skip", data: "rows", column: "year" },
      { input: "search", param: "text" },
    ],
    data: { rows },
  };
  await drop(page, { "trees.json": JSON.stringify(scene) });
  await page.click('[aria-label="Play from"]');
  await page.waitForFunction(() => globe.params.from === 3);
  await page.click('[aria-label="Play from"]');
  await page.evaluate(() => globe.idle().then(() => globe.setParams({ from: 1 })));
  expect(await page.$eval("#param-from", ({ value }) => value)).toBe("1");

  await page.select("#param-skip", "1");
  await page.waitForFunction(() => globe.params.skip === 1);
  expect(await namesOn(page)).toEqual(["Birch", "Cedar"]);
  await page.type("#param-text", "ced");
  await page.waitForFunction(() => globe.params.text === "ced");
  expect(await namesOn(page)).toEqual(["Cedar"]);
  expect(requests.filter((url) => /duckdb/.test(url))).toEqual([]);

  const { path } = await downloadBy(page, "#save", "rows-scene.json");
  expect(runCommand([path]).stdout).toBe(await svgOf(page));
});

test("a late result never replaces a newer one, and only what changed is asked again", async () => {
  const page = await browser.openBlank();
  const outcome = await page.evaluate(async () => {
    const asked = [];
    const connector = {
      async query({ sql }) {
        const value = Number(/\((\d+)\)::bigint/.exec(sql)[1]);
        asked.push(value);
        await new Promise((resolve) => setTimeout(resolve, value === 2 ? 500 : 0));
        const fields = ["lon", "lat", "v"].map((name) => ({ name, type: { typeId: 2 } }));
        return { schema: { fields }, getChildAt: () => [value] };
      },
    };
    const scene = {
      params: { a: 1, b: 50 },
      marks: ["$a", "$b"].map((param) => ({
        mark: "dot",
        data: { sql: `select ${param}` },
        fill: "v",
      })),
    };
    const globe = await terrella.createGlobe(host, scene, { connector });
    const slow = globe.setParams({ a: 2 });
    while (!asked.includes(2)) await new Promise((resolve) => setTimeout(resolve, 5));
    await Promise.all([slow, globe.setParams({ a: 3 }), globe.setParams({ a: 4 })]);
    await new Promise((resolve) => setTimeout(resolve, 600));
    const shown = (await globe.toSVG()).match(/(?<=data-value=")\d+/g);
    return { asked, shown, params: globe.params };
  });
  expect(outcome).toEqual({ asked: [1, 50, 2, 4], shown: ["4", "50"], params: { a: 4, b: 50 } });
});

test("a library with no DuckDB says what to install", async () => {
  const page = await browser.openBlank();
  const scene = { marks: [{ mark: "dot", data: { sql: "select 1" } }] };
  await expect(page.evaluate((scene) => terrella.renderSVG(scene), scene)).rejects.toThrow(
    "npm install @duckdb/duckdb-wasm",
  );
});

test.each([
  { mark: "hexbin", resolution: 1, fill: { max: "mag" } },
  { mark: "density", bandwidth: 500, weight: "mag", filter: { mag: { gt: 4 } } },
  { mark: "voronoi", fill: "mag", filter: { mag: { gt: 5 } } },
  { mark: "delaunay", filter: { mag: { gt: 5 } } },
  { mark: "hull", fill: "tomato", fillOpacity: 0.5, filter: { latitude: { gt: 50 } } },
])("$mark is the same on screen and exported", async (mark) => {
  const marks = [{ mark: "sphere" }, { data: "/public/examples/data/earthquakes.csv", ...mark }];
  await expectSameFrame(await browser.openGlobe({ marks, view: { center: [180, 45] } }));
});
