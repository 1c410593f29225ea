import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import examples from "../../src/app/gallery/examples.json";
import { SYMBOL_NAMES } from "../../src/scales/symbol-shapes.ts";
import { useBrowser } from "../support/browser.js";
import { expectSameFrame } from "../support/compare-frames.js";
import { EVERY_MARK } from "../support/every-mark.js";
import { countWork, spyOnWebGL } from "../support/gl-spy.js";
import { randomViews } from "../support/random.js";
import { ROOT } from "../support/serve.js";

const browser = useBrowser();

// The module for script tags has no DuckDB.
test.each(examples.map(({ file }) => file).filter((file) => file !== "delays.yaml"))(
  "the example %s is the same on screen and exported",
  async (file) => {
    const page = await browser.openGlobe({ marks: [] });
    await page.evaluate(
      async (file) => globe.update(await terrella.loadScene(`/public/examples/${file}`)),
      file,
    );
    await expectSameFrame(page, file);
  },
);

test("every mark is the same on screen and exported, in random views", async () => {
  const page = await browser.openGlobe(EVERY_MARK);
  for (const view of [
    { zoom: 0.7 },
    { center: [10, 20], distance: 1.1 },
    ...randomViews(11, 8, 3),
  ]) {
    await page.evaluate((view) => globe.setView(view), view);
    await expectSameFrame(page, JSON.stringify(view));
  }
});

test("every symbol is the same on screen and exported, at double density too", async () => {
  const data = SYMBOL_NAMES.map((symbol, i) => ({
    symbol,
    lon: (i % 5) * 22 - 44,
    lat: Math.floor(i / 5) * 25 - 25,
    turn: 20 * i,
  }));
  const marks = [
    {
      mark: "dot",
      data,
      symbol: "symbol",
      r: 20,
      rotate: "turn",
      fill: "gold",
      stroke: "navy",
      strokeWidth: 5,
      strokeOpacity: 0.5,
    },
  ];
  await expectSameFrame(
    await browser.openGlobe({ marks }, { width: 500, height: 400, deviceScaleFactor: 2 }),
  );
});

test("every mark can be picked, and shows its tooltip", async () => {
  const page = await browser.openGlobe({ marks: [] });
  const data = [
    { name: "Here", lon: 0, lat: 0, v: 7 },
    { name: "There", lon: 30, lat: 0, v: 9 },
  ];
  const marks = [
    { mark: "dot", r: "v" },
    { mark: "dot", symbol: "star" },
    { mark: "geo" },
    { mark: "line" },
    { mark: "spike" },
    { mark: "vector" },
    { mark: "text" },
    { mark: "arc", x1: "lon", y1: "lat", x2: "lon", y2: 20, height: 0.3 },
  ];
  for (const mark of marks) {
    await page.evaluate((mark) => globe.update({ marks: [mark] }), {
      ...mark,
      data,
      title: "<b>{v}</b>",
    });
    await page.mouse.move(100, 100);
    await page.mouse.move(400, 299);
    expect(await page.$eval("[role=tooltip]", (tooltip) => tooltip.textContent), mark.mark).toBe(
      "<b>7</b>",
    );
    expect(
      await page.evaluate(() => [globe.pick([400, 299]), globe.pick([380, 330])]),
    ).toMatchObject([{ mark: mark.mark, datum: data[0] }, null]);
  }
});

test("changing a colour column uploads colours only", async () => {
  const page = await browser.openGlobe({ marks: [] }, {}, spyOnWebGL);
  const show = (column) =>
    page.evaluate((column) => {
      const file = (name) => `/public/examples/data/${name}.csv`;
      const health = ["income", "health"][column];
      return globe.update({
        marks: [
          { mark: "countries", data: file("gapminder-health-income"), fill: health },
          { mark: "dot", data: file("earthquakes"), r: "mag", fill: ["mag", "depth"][column] },
          {
            mark: "arc",
            data: file("earthquakes"),
            x1: 0,
            y1: 0,
            x2: "longitude",
            y2: "latitude",
            stroke: ["mag", "depth"][column],
          },
          { mark: "line", data: file("gapminder-health-income"), z: "region", stroke: health },
        ],
      });
    }, column);
  expect((await countWork(page, () => show(0))).bufferBytes).toBeGreaterThan(1e6);
  expect(await countWork(page, () => show(1))).toMatchObject({ bufferBytes: 0, frames: 1 });
});

test("a globe without data downloads one script, with no scale or reader", async () => {
  const scripts = [];
  await browser.openGlobe({}, {}, (page) =>
    page.on(
      "response",
      (response) => response.url().endsWith(".js") && scripts.push(response.text()),
    ),
  );
  const texts = await Promise.all(scripts);
  const folder = join(ROOT, "dist/browser/chunks");
  const chunks = readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
  // Of a colour scheme, a reader and SQL.
  for (const trace of ["f7fbffdeebf7", "its .shp is cut short", "enable_external_access"]) {
    expect(texts.map((text) => text.includes(trace))).toEqual([false]);
    expect(chunks.some((text) => text.includes(trace))).toBe(true);
  }
});
