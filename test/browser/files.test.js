import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { restingView, useBrowser } from "../support/browser.js";
import { scratchFolder } from "../support/command.js";
import { drop, noticeOf, pointOf, svgOf } from "../support/page.js";
import { featuresOf } from "../support/read-svg.js";
import {
  arrow,
  box,
  collection,
  feature,
  parquet,
  shapefile,
  xlsx,
  zip,
} from "../support/sample-files.js";
import { ROOT } from "../support/serve.js";

const browser = useBrowser();

const SHIRES = JSON.stringify(
  collection(
    ...["<i>West</i>", "Eastshire"].map((name, i) =>
      feature("Polygon", [box(100 + i, 10, 101 + i, 11)], { name }),
    ),
  ),
);

test("a dropped map is drawn over the countries or in their place, and acts like them", async () => {
  const page = await browser.openSite();
  await drop(page, { "shires.txt": SHIRES });
  expect((await restingView(page)).center).toEqual([
    expect.closeTo(101, 1),
    expect.closeTo(10.5, 1),
  ]);
  expect(featuresOf(await svgOf(page), "geo")).toHaveLength(2);

  await page.mouse.move(...(await pointOf(page, [100.5, 10.5])));
  expect(await page.$eval("[role=tooltip]", (tooltip) => tooltip.textContent)).toBe("<i>West</i>");
  await page.type("#search", "eastsh\n");
  await expect
    .poll(async () => (await restingView(page)).center[0], { timeout: 30_000 })
    .toBeCloseTo(101.5, 2);

  await page.select("#shires-role", "map");
  await page.evaluate(() => globe.flyTo({ zoom: 1 }));
  expect(featuresOf(await svgOf(page)).map(({ name }) => name)).toEqual([
    "<i>West</i>",
    "Eastshire",
  ]);
  await page.click("::-p-aria(Remove shires.txt)");
  expect(await svgOf(page)).toContain('data-name="Thailand"');
});

test("Open reads every format, each loaded only when it is needed", async () => {
  const requested = [];
  const page = await browser.openSite("", {}, (page) =>
    page.on("request", (request) => requested.push(request.url())),
  );
  const rows = [{ name: "Here", lon: 1.5, lat: 2.5 }];
  const files = {
    "text-table": "name,lon,lat\nHere,1.5,2.5\n",
    parquet: parquet(rows),
    arrow: arrow(rows),
    xlsx: xlsx({ a: [Object.keys(rows[0]), Object.values(rows[0])] }),
    shapefile: zip(shapefile(box(1, 2, 2, 3).reverse(), Buffer.from("Here"))),
    "kml-gpx": '<gpx><wpt lon="1.5" lat="2.5"><name>Here</name></wpt></gpx>',
    svg: '<svg viewBox="-180 -90 360 180"><path id="Here" d="M1-2h1v-1h-1z"/></svg>',
  };
  for (const [format, contents] of Object.entries(files)) {
    const isLoaded = () => requested.some((url) => url.includes(`/${format}-`));
    expect(isLoaded(), format).toBe(false);
    const path = join(scratchFolder(), "file");
    writeFileSync(path, contents);
    const [chooser] = await Promise.all([page.waitForFileChooser(), page.click("#open")]);
    await chooser.accept([path]);
    const remove = await page.waitForSelector(
      '[aria-label="Remove file"], #notice.error:not([hidden])',
    );
    expect(await noticeOf(page), format).toBe("");
    expect(
      await page.evaluate(() =>
        globe.idle().then(() => globe.pick(globe.project([1.5, 2.5])).name),
      ),
      format,
    ).toBe("Here");
    expect(isLoaded(), format).toBe(true);
    await remove.click();
    await page.waitForSelector("#files[hidden]");
  }
});

test("a shapefile's loose files are read together", async () => {
  const page = await browser.openSite();
  await drop(page, shapefile(box(1, 2, 2, 3).reverse(), Buffer.from("Here")));
  expect(featuresOf(await svgOf(page), "geo")[0].name).toBe("Here");
});

test("a bad file leaves the scene as it was, and its options can be given", async () => {
  const page = await browser.openSite();
  await drop(page, { "shires.json": SHIRES });
  const before = await svgOf(page);
  await drop(page, { "good.json": SHIRES, "cut.json": SHIRES.slice(0, 99) });
  expect(await noticeOf(page)).toMatch(/^cut.json, line 1, column 100: the JSON stops/);
  expect(await svgOf(page)).toBe(before);

  await drop(page, { "odd.csv": "name,a,b\nHere,101,10\nNowhere,,\nThere,102,11\n" });
  await page.click("#notice-action");
  await page.type("[name=longitude]", "a");
  await page.type("[name=latitude]", "b\n");
  await page.waitForSelector(".notice.warning");
  expect(await noticeOf(page)).toBe("odd.csv: 1 row has no position: row 3.");
  expect(await svgOf(page)).toContain('data-name="There"');
});

/**
 * Keeps the end of a worker's long task from the page. The worker still does all of the work, but
 * the load cannot finish before the test has looked at it, however slowly the globe is drawn.
 */
function withholdEndOfLoad(page) {
  return page.evaluateOnNewDocument(() => {
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        const longTasks = new Set();
        this.addEventListener("message", (event) => {
          const { id, fraction } = event.data;
          if (fraction < 1) longTasks.add(id);
          else if (longTasks.has(id)) event.stopImmediatePropagation();
        });
      }
    };
  });
}

test("a long load shows its progress while the globe turns, and can be called off", async () => {
  const page = await browser.openSite("", {}, withholdEndOfLoad);
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    const rows = "12.25,45.5\n".repeat(500_000);
    dataTransfer.items.add(new File(["lon,lat\n", ...Array(20).fill(rows)], "many.csv"));
    document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  await page.waitForSelector("#progress:not([hidden]) progress[value]");
  await page.evaluate(() => globe.flyTo({ center: [40, 0] }));
  expect(await page.$eval("#progress:not([hidden]) label", (label) => label.textContent)).toBe(
    "Reading many.csv",
  );
  await page.click("#progress-cancel");
  expect(await svgOf(page)).not.toContain('data-mark="dot"');
  await expect.poll(() => page.workers().length, { timeout: 10_000 }).toBe(0);
});

test("a dropped table gets its column, its scale and its view, and keeps them in its scene", async () => {
  const page = await browser.openSite();
  const states = "AL AZ CA CO FL GA NY OH TX UT WA WY".split(" ");
  await drop(page, {
    "states.csv": [
      "state,rank,people",
      ...states.map((state, i) => `${state},${i},${3 ** i}`),
    ].join("\n"),
  });
  expect((await restingView(page)).center).toEqual([
    expect.closeTo(-98, -1),
    expect.closeTo(39, -1),
  ]);
  expect(await svgOf(page)).toMatch(/data-code="US-CA"[^>]* data-value="9"/);
  expect(await page.$eval("#states-scale", ({ value }) => value)).toBe("log");
});

test("a gzip file of two members is read whole, unless it is damaged", async () => {
  const bytes = readFileSync(`${ROOT}test/fixtures/formats/two-members.csv.gz`);
  const page = await browser.openGlobe({});
  const draw = (data) =>
    page.evaluate(
      (list) =>
        terrella
          .renderSVG({
            marks: [{ mark: "dot", data: new Uint8Array(list) }],
            view: { projection: "equal-earth" },
          })
          .catch(String),
      [...data],
    );
  expect((await draw(bytes)).match(/<circle[^>]*data-name/g)).toHaveLength(2);
  expect(await draw(bytes.with(-6, bytes.at(-6) ^ 1))).toContain("damaged");
});
