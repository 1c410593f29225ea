import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { restingView, useBrowser } from "../support/browser.js";
import { pictureOf } from "../support/draw.js";
import { countWork, spyOnWebGL } from "../support/gl-spy.js";
import { RICH_ICON } from "../support/icons.js";
import {
  clickOn,
  drop,
  hashOf,
  noticeOf,
  press,
  retype,
  search,
  settle,
  svgOf,
} from "../support/page.js";
import { ROOT } from "../support/serve.js";

const browser = useBrowser();

const WIDE = { width: 1200, height: 760 };
const chipsOf = (page) =>
  page.$$eval("#selection li", (chips) => chips.map(({ textContent }) => textContent));

async function valuesOf(page) {
  const items = pictureOf(await svgOf(page)).items("countries");
  return Object.fromEntries(
    items.flatMap((item) =>
      item["data-value"] ? [[item["data-code"], Number(item["data-value"])]] : [],
    ),
  );
}

async function shortcut(page, ...keys) {
  for (const key of keys) await page.keyboard.down(key);
  for (const key of keys) await page.keyboard.up(key);
  await settle(page);
}

test("places are selected by search and by click, with Shift or Add more, and as provinces", async () => {
  const page = await browser.openSite("", WIDE);
  await search(page, "Kenya");
  const view = await restingView(page);
  await search(page, "Mombasa");
  await page.keyboard.down("Shift");
  await clickOn(page, [34, -4]);
  await page.keyboard.up("Shift");
  await press(page, "Add more");
  await page.click("#annotate > summary");
  await page.select("#click-level", "province");
  await clickOn(page, [42, 2.5]);
  expect(await chipsOf(page)).toEqual(["Kenya", "Mombasa", "Tanzania", "Gedo"]);
  expect(await restingView(page), "the frame stays").toEqual(view);
  await press(page, "Remove Tanzania");
  expect(await hashOf(page)).toMatch(/highlight=Kenya&highlight=Mombasa[^&]*&highlight=SO-GE$/);
});

test("a label is dragged, nudged and edited in place, and pins are joined by a route", async () => {
  const page = await browser.openSite(
    "#fit=Kenya&pin=Nairobi&title=Old&width=1600&height=1200",
    WIDE,
  );
  await search(page, "4°S 39.6°E");
  await (await page.waitForSelector(".editor")).type("Port\n");
  const handle = await page.waitForSelector("::-p-aria(Edit the label Nairobi)");
  await settle(page);
  const before = await handle.boundingBox();
  await page.mouse.move(before.x + 9, before.y + 5);
  await page.mouse.down();
  await page.mouse.move(before.x + 9 - 120, before.y + 5 + 60, { steps: 4 });
  await page.mouse.up();
  await settle(page);
  expect(await handle.boundingBox()).toMatchObject({
    x: expect.closeTo(before.x - 120, -0.3),
    y: expect.closeTo(before.y + 60, -0.3),
  });
  await handle.press("ArrowUp");
  await settle(page);
  expect((await handle.boundingBox()).y).toBeLessThan(before.y + 58);
  await handle.press("Enter");
  await (await page.waitForSelector(".editor")).type("Capital\n");
  await press(page, "Edit the title");
  await page.keyboard.type("New\n");
  await page.click("#annotate > summary");
  await page.click("#show-route");
  expect(await svgOf(page)).toMatch(
    /<title>New<.*data-mark="route".*data-name="Capital"[^>]*>\s*<path.*>Port</s,
  );
});

test("Undo and Redo lead back and forth through every kind of edit", async () => {
  const page = await browser.openSite("#fit=Kenya", WIDE);
  await page.click("#annotate > summary");
  await page.click("#more > summary");
  const edits = [
    () => search(page, "Uganda"),
    () => press(page, "Paint"),
    () => page.type("#edit-title", "Abc"),
    () => page.click("#show-rivers"),
    () => page.locator("#color-ocean").fill("#336699"),
    () => page.select("#language", "de"),
    () => page.select("#projection", "orthographic"),
    () => drop(page, { "t.csv": "country,v\nKenya,1\nUganda,2\nRwanda,4\n" }),
    () => press(page, "Remove t.csv"),
  ];
  // The camera is no edit, so these are compared without their geometry.
  const stateOf = async () => [
    (await restingView(page)).projection,
    (await hashOf(page)).replace(/^#center=.*zoom=[\d.]+/, ""),
    (await svgOf(page)).includes('data-value="2"'),
  ];
  await page.evaluate(() => globe.setView({}));
  const states = [await stateOf()];
  for (const edit of edits) {
    await edit();
    states.push(await stateOf());
    expect(states.at(-1), String(edit)).not.toEqual(states.at(-2));
  }
  for (const state of states.slice(0, -1).reverse()) {
    await shortcut(page, "Control", "z");
    expect(await stateOf()).toEqual(state);
  }
  expect(await page.$eval("#undo", ({ disabled }) => disabled)).toBe(true);
  for (const _ of edits.slice(1)) await press(page, "Redo");
  expect(await stateOf()).toEqual(states.at(-2));
});

test("a bad or oversized edit says why, and leaves the scene and its controls as they were", async () => {
  const page = await browser.openSite("#title=Kept&width=500&height=400", WIDE);
  const before = await svgOf(page);
  await page.click("#annotate > summary");
  await page.locator("#edit-title").fill("x".repeat(1001));
  await settle(page);
  expect([await noticeOf(page), await page.$eval("#edit-title", ({ value }) => value)]).toEqual([
    "title: it can have at most 1000 characters.",
    "Kept",
  ]);
  await press(page, "Export options");
  await retype(page, "[name=width]", "99999");
  await page.keyboard.press("Enter");
  await settle(page);
  expect(await noticeOf(page)).toBe("width: expected a number from 100 to 8000, not 99999.");
  expect(await svgOf(page)).toBe(before);
});

test("on the page too, a colour or a label uploads no geometry and reads no file", async () => {
  const page = await browser.openSite("#pin=Accra&title=A", WIDE, spyOnWebGL);
  await drop(page, { "ports.csv": "name,lon,lat\nA,0,0\nB,5,5\n" });
  await page.click("#annotate > summary");
  await page.evaluate(() => {
    Blob.prototype.stream = undefined;
  });
  const work = await countWork(page, async () => {
    await page.locator("::-p-aria(Colour of ports)").fill("#008000");
    await page.type("::-p-aria(Label of Accra)", "!");
    await retype(page, "#ports-legend", "Harbours");
  });
  expect([work.bufferBytes, await noticeOf(page)]).toEqual([0, ""]);
  expect(await svgOf(page)).toMatch(/fill="#008000".*Accra!|!Accra/s);
  expect(pictureOf(await svgOf(page)).legends).toEqual([["Harbours"]]);
});

test("a pasted table shows what did not match, and a name can be assigned to a place", async () => {
  const page = await browser.openSite("", WIDE);
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData(
      "text/plain",
      "Country\tScore\nChad\t1\nMali\t2\nNiger\t3\nKush\t4\nWorld\t10\n",
    );
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  const box = await page.waitForSelector("::-p-aria(Place of Kush)");
  expect(await page.$eval(".matches summary", ({ textContent }) => textContent)).toBe(
    "3 of 4 names matched, 1 total left out",
  );
  await box.type("Sudan\n");
  await page.waitForSelector("::-p-aria(Unassign Kush)");
  expect(await valuesOf(page)).toEqual({ TCD: 1, MLI: 2, NER: 3, SDN: 4 });
});

test("a long table has a menu of series and a slider that plays its years on one scale", async () => {
  const rows = ["Chad", "Mali"].flatMap((country, c) =>
    ["Rain", "Sun"].flatMap((series, s) =>
      [2000, 2010, 2020].map((year, y) => `${country},${series},${year},${100 * s + 10 * y + c}`),
    ),
  );
  const page = await browser.openSite("", WIDE);
  await drop(page, { "t.csv": ["country,series,year,value", ...rows].join("\n") });
  expect([await valuesOf(page), await noticeOf(page)]).toEqual([
    { TCD: 120, MLI: 121 },
    expect.stringMatching(/"Sun" is shown. Data has a menu of the others.$/),
  ]);
  await (await page.waitForSelector("#t-series")).select("0");
  await settle(page);
  await page.locator("#t-time").fill("1");
  expect(await valuesOf(page)).toEqual({ TCD: 10, MLI: 11 });
  await page.click("::-p-aria(Play Year)");
  await page.waitForFunction(() => globe.pick(globe.project([18, 15]))?.value === 0);
  await press(page, "Play Year");
  expect(pictureOf(await svgOf(page)).legends[0]).toEqual(expect.arrayContaining(["0", "20"]));
});

test("a wide table's slider steps through its columns", async () => {
  const page = await browser.openSite("", WIDE);
  await drop(page, { "t.csv": "country,2000,2010,2020\nChad,1,2,30\nMali,4,5,60\n" });
  await page.locator("#t-time").fill("0");
  expect(await valuesOf(page)).toEqual({ TCD: 1, MLI: 4 });
  await page.click("::-p-text(One scale for all years)");
  expect(pictureOf(await svgOf(page)).legends[0]).toContain("60");
});

test("a table's dots can become an icon", async () => {
  const page = await browser.openSite("", WIDE);
  await drop(page, { "t.csv": "name,lon,lat\nHere,0,0\n" });
  await page.$eval(
    "#t-icon",
    (input, icon) => {
      const chosen = new DataTransfer();
      chosen.items.add(new File([icon], "icon.svg"));
      input.files = chosen.files;
      input.dispatchEvent(new Event("change"));
    },
    RICH_ICON,
  );
  expect(pictureOf(await svgOf(page)).items("image")).toMatchObject([
    { tag: "use", title: "Here" },
  ]);
});

test("the wikipedia theme brings its frame and turns to the subject", async () => {
  const page = await browser.openSite("#highlight=Peru", WIDE);
  await page.select("#theme", "wikipedia");
  expect(await svgOf(page)).toMatch(
    /^<svg[^>]* width="550" height="550".*data-code="PER" fill="#346733"/s,
  );
  expect(await svgOf(await browser.openSite(await hashOf(page), WIDE))).not.toContain("<text");
});

test.each([
  ["a laptop", WIDE, "light"],
  ["a phone", { width: 360, height: 700, isMobile: true, hasTouch: true }, "dark"],
])("axe finds nothing serious on %s, and nothing is wider than it", async (_, viewport, theme) => {
  const page = await browser.openSite(`#theme=${theme}`, viewport);
  await page.evaluate(readFileSync(join(ROOT, "node_modules/axe-core/axe.min.js"), "utf8"));
  const audit = async (state) => {
    await settle(page);
    const faults = await page.evaluate(async () => {
      const { violations } = await axe.run();
      const controls = [...document.querySelectorAll("button, input, select, summary")].filter(
        (each) => each.checkVisibility(),
      );
      return [
        ...violations
          .filter(({ impact }) => ["serious", "critical"].includes(impact))
          .map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        ...controls
          .filter(
            (each) =>
              each.getBoundingClientRect().left < 0 ||
              each.getBoundingClientRect().right > innerWidth,
          )
          .map(({ outerHTML }) => outerHTML),
      ];
    });
    expect.soft(faults, state).toEqual([]);
  };
  await audit("a first visit");
  await search(page, "Chad; Lagos");
  await press(page, "Pin");
  await audit("a selection");
  await press(page, "Paint");
  await drop(page, { "t.csv": "country,2000,2010\nChad,1,2\nMali,4,5\nNiger,1,1\nKush,3,3\n" });
  for (const id of ["files", "annotate", "settings", "more"]) {
    await page.$eval(`#${id}`, (details) => details.setAttribute("open", ""));
    await audit(id);
  }
  await press(page, "Export options");
  await audit("export");
  await press(page, "Examples");
  await page.waitForSelector("dialog");
  await audit("the gallery");
  expect(
    await page.$$eval(".example img", (images) =>
      Promise.all(images.map((image) => image.decode())).then(({ length }) => length),
    ),
  ).toBe(12);
});

test("a first visit has no more than fourteen controls", async () => {
  const page = await browser.openSite("", WIDE);
  const count = await page.$$eval(
    "button, input, select, summary",
    (all) => all.filter((each) => each.checkVisibility()).length,
  );
  expect(count).toBeLessThanOrEqual(14);
});
