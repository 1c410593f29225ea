import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { expect, onTestFinished, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { scratchFolder } from "../support/command.js";
import { compareFrames } from "../support/compare-frames.js";
import { downloadBy, drop, press, settle, svgOf } from "../support/page.js";
import { readPdf } from "../support/read-pdf.js";
import { ROOT, serve } from "../support/serve.js";

const browser = useBrowser();

const LOCATOR = "#fit=Kenya&highlight=Kenya&pin=Nairobi";

async function openExport(hash, viewport, prepare) {
  const page = await browser.openSite(hash, viewport, prepare);
  await press(page, "Export options");
  await page.waitForSelector("#size");
  return page;
}

test.each([
  ["a laptop", { width: 1100, height: 600 }],
  ["a phone", { width: 360, height: 700, isMobile: true, hasTouch: true }],
])("on %s a chosen size is shown whole, and clear of every panel", async (_, viewport) => {
  const page = await openExport(LOCATOR, viewport);
  for (const [name, width, height] of [
    ["Wide, 16:9", 960, 540],
    ["Portrait", 480, 640],
  ]) {
    await page.select("#size", name);
    expect(await svgOf(page)).toContain(`viewBox="0 0 ${width} ${height}"`);
    const { aspect, covered } = await page.$eval(".terrella", (frame) => {
      const { left, top, width, height } = frame.getBoundingClientRect();
      const steps = Array.from({ length: 21 }, (_, i) => 0.01 + 0.049 * i);
      const found = steps.flatMap((x) =>
        steps.map((y) => document.elementFromPoint(left + x * width, top + y * height)),
      );
      return {
        aspect: width / height,
        covered: found.filter((each) => !each?.closest("#frame")).length,
      };
    });
    expect([aspect, covered]).toEqual([expect.closeTo(width / height, 3), 0]);
  }
});

test("the frame on the page is the PNG, and files are named after their subject and measured", async () => {
  const page = await openExport(`${LOCATOR}&width=500&height=400`, { width: 1200, height: 800 });
  await page.select("#format", "png1");
  const { bytes } = await downloadBy(page, "#download", "kenya.png");
  const screen = PNG.sync.read(Buffer.from(await (await page.$(".terrella")).screenshot()));
  expect(compareFrames({ screen, exported: PNG.sync.read(bytes) }).agreement).toBeGreaterThan(
    0.999,
  );
  await page.waitForSelector(
    `#file-facts ::-p-text("kenya.png, ${Math.ceil(bytes.length / 1000)} KB")`,
  );
});

test("the page writes a PDF, whose code it downloads only then", async () => {
  const requests = [];
  const title = encodeURIComponent("Ελλάδα: საქართველო");
  const page = await openExport(`${LOCATOR}&title=${title}&width=500&height=400`, {}, (page) =>
    page.on("request", (request) => requests.push(request.url())),
  );
  expect(requests.filter((url) => /Arimo|pdf/.test(url))).toEqual([]);
  await page.select("#format", "pdf");
  const { bytes } = await downloadBy(page, "#download", "ελλάδα-საქართველო.pdf");
  const { text, bitmapCount, pixels } = await readPdf(await browser.openBlank(), bytes);
  expect([text.includes("Nairobi"), bitmapCount]).toEqual([true, 0]);

  // The title is in a script that the shipped font lacks, so it has been traced.
  await page.bringToFront();
  await page.select("#format", "png1");
  const png = PNG.sync.read((await downloadBy(page, "#download", "ελλάδα-საქართველო.png")).bytes);
  const inkOf = ({ data }) =>
    data.subarray(0, 4 * 500 * 28).reduce((sum, value) => sum + 255 - value, 0);
  expect(inkOf(pixels) / inkOf(png)).toBeCloseTo(1, 0.5);
});

test("a drawing that is too heavy for an editor gets a warning", async () => {
  const page = await browser.openSite();
  await drop(page, {
    "many.csv": `lon,lat\n${Array.from({ length: 22_500 }, (_, i) => `${(i % 150) / 10},${Math.floor(i / 150) / 10}`).join("\n")}`,
  });
  await press(page, "Export options");
  await page.waitForSelector("#file-facts ::-p-text(heavy for an editor)");
});

test("what is copied gives the same picture when it is run, whatever its text", async () => {
  const title = encodeURIComponent(
    "</script>'\"`touch harmed` $(touch harmed) $a \\ \nSCENE\n<!--",
  );
  const page = await browser.openSite(
    `#title=${title}&pin=Nairobi&width=500&height=400`,
    {},
    (page) =>
      page.evaluateOnNewDocument(() => {
        navigator.clipboard.writeText = async (text) => window.onCopy(text);
      }),
  );
  await drop(page, { "it's.csv": "country,v\nKenya,1\nUganda,2\nRwanda,4\n" });
  await press(page, "Export options");
  const copy = async (name) => {
    await page.bringToFront();
    await page.evaluate(() => {
      window.lastCopy = new Promise((resolve) => Object.assign(window, { onCopy: resolve }));
    });
    await press(page, name);
    return page.evaluate(() => window.lastCopy);
  };
  await settle(page);
  const svg = await svgOf(page);
  expect(await copy("Copy SVG")).toBe(svg);

  const cwd = scratchFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/terrella"));
  mkdirSync(join(cwd, "bin"));
  symlinkSync(join(ROOT, "dist/cli.js"), join(cwd, "bin/terrella"));
  const env = { ...process.env, PATH: `${join(cwd, "bin")}:${process.env.PATH}` };
  expect(
    spawnSync("sh", ["-c", await copy("Copy as Command")], { cwd, env, encoding: "utf8" }).stderr,
  ).toBe("");
  const [written, ...others] = readdirSync(cwd).filter(
    (name) => !["bin", "node_modules"].includes(name),
  );
  expect([readFileSync(join(cwd, written), "utf8"), others]).toEqual([svg, []]);

  const imports = JSON.stringify({
    imports: { terrella: "/node_modules/terrella/dist/browser/terrella.js" },
  });
  writeFileSync(join(cwd, "map.js"), await copy("Copy as JavaScript"));
  writeFileSync(
    join(cwd, "index.html"),
    `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><script type="importmap">${imports}</script>${await copy("Copy as HTML embed")}`,
  );
  const server = await serve(cwd);
  onTestFinished(server.close);
  const host = await browser.newPage();
  await host.goto(server.origin);
  expect(await host.$eval("terrella-globe", async ({ ready }) => (await ready).toSVG())).toBe(svg);
  expect(await host.evaluate('import("/map.js").then(({ globe }) => globe.toSVG())')).toBe(svg);
});
