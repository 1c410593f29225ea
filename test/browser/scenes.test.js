import { readFileSync } from "node:fs";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { restingView, useBrowser } from "../support/browser.js";
import { terrella } from "../support/command.js";
import { vega } from "../support/draw.js";
import { downloadBy, drop, noticeOf, retype, svgOf } from "../support/page.js";

const browser = useBrowser();

const HEALTH = readFileSync(vega("gapminder-health-income.csv"));

async function choose(page, menu, value) {
  await page.select(menu, value);
  return svgOf(page);
}

test("a dropped table is a choropleth, whose column, scheme and scale can be chosen", async () => {
  const page = await browser.openSite();
  await drop(page, { "h.csv": HEALTH });
  expect(await svgOf(page)).toMatch(/data-code="TCD" data-value="2191".*data-legend="income"/s);
  expect(await choose(page, "#h-color", "health")).toContain('data-legend="health"');
  await page.click("#h-scheme [value=Greens]");
  expect(await choose(page, "#h-scale", "quantile")).toMatch(/data-code="TCD"[^>]* fill="#edf8e9"/);
  expect(await choose(page, "#h-color", "region")).toContain(">south_asia</text>");
});

test("dropped earthquakes are sized dots", async () => {
  const page = await browser.openSite();
  await (await page.$("#chooser")).uploadFile(vega("earthquakes.json"));
  await page.waitForSelector("#earthquakes-size");
  expect(await svgOf(page)).toMatch(/data-mark="dot".*data-legend="mag"/s);
});

test("a saved scene opens again, and the command draws it just as Export does", async () => {
  const page = await browser.openSite("#theme=dark");
  await drop(page, {
    "h.csv": HEALTH,
    "p.csv": Buffer.from("name;lon;lat;n\nZürich;8,5;47,4;3\nKano;8,5;12;9\n", "latin1"),
  });
  await page.mouse.move(650, 350);
  await page.mouse.wheel({ deltaY: -77 });
  const view = await restingView(page);
  const exported = String((await downloadBy(page, "#export", "p.svg")).bytes);
  const saved = await downloadBy(page, "#save", "p-scene.json");
  expect(exported).toContain("Zürich");
  expect(terrella([saved.path])).toMatchObject({ stdout: exported, stderr: "" });

  const other = await browser.openSite();
  await drop(other, { "any name": saved.bytes });
  expect([await restingView(other), await svgOf(other)]).toEqual([view, exported]);
});

test("a scene finds the files that are dropped with it, and says which it lacks", async () => {
  const page = await browser.openSite();
  const before = await svgOf(page);
  const scene = "marks: [{ mark: countries, data: data/h.csv, fill: health }]";
  await drop(page, { "s.yaml": scene });
  expect([await noticeOf(page), await svgOf(page)]).toEqual([
    "s.yaml: it needs the file data/h.csv. Open or drop them together.",
    before,
  ]);
  await drop(page, { "s.yaml": scene, "h.csv": HEALTH });
  expect(await svgOf(page)).toContain('data-legend="health"');
});

test("the export panel gives a size, a transparent background and PNG", async () => {
  const page = await browser.openSite();
  await page.click("#export-options");
  await page.waitForSelector("#format");
  await page.select("#format", "png2");
  for (const name of ["width", "height"]) await retype(page, `[name=${name}]`, "300");
  await page.click("[name=transparent]");
  const png = PNG.sync.read((await downloadBy(page, "#download", "terrella.png")).bytes);
  expect([png.width, png.height, png.data[3], png.data[4 * (300 * 600 + 300) + 3]]).toEqual([
    600, 600, 0, 255,
  ]);
  const svg = String((await downloadBy(page, "#export", "terrella.svg")).bytes);
  expect([svg.includes('width="300"'), svg.includes('id="background"')]).toEqual([true, false]);
});

test("names are shown by default, and the link keeps the switch and the example", async () => {
  const page = await browser.openSite();
  expect(await svgOf(page)).toContain(">Algeria</text>");
  await page.click("#examples");
  await (await page.waitForSelector("::-p-text(Income per person)")).click();
  await page.waitForSelector("#health-color");
  await page.click("#labels");
  await page.waitForFunction(() => location.hash.includes("labels=off"));
  const svg = await svgOf(page);
  expect([svg.includes(">Algeria</text>"), svg.includes("<title>Income per person")]).toEqual([
    false,
    true,
  ]);
  expect(await svgOf(await browser.openSite(new URL(page.url()).hash))).toBe(svg);
});

test("the panels fold away when the window becomes narrow, and come back", async () => {
  const page = await browser.openSite();
  await drop(page, { "h.csv": HEALTH });
  await page.waitForSelector("#h-color");
  const openAt = async (width) => {
    await page.setViewport({ width, height: 700 });
    await page.evaluate(() => new Promise(requestAnimationFrame));
    return page.$$eval("#settings, #files", (panels) => panels.map(({ open }) => open));
  };
  expect(await openAt(390)).toEqual([false, false]);
  expect(await openAt(1100)).toEqual([true, true]);
});
