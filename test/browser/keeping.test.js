import { deflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { restingView, useBrowser } from "../support/browser.js";
import { pictureOf } from "../support/draw.js";
import { HOSTILE_NAMES } from "../support/hostile-names.js";
import {
  drop,
  hashOf,
  noticeOf,
  press,
  reload,
  retype,
  search,
  settle,
  svgOf,
} from "../support/page.js";
import { elementsOf } from "../support/read-svg.js";

const browser = useBrowser();

const TABLE = { "t.csv": "country,v\nKenya,1\nUganda,2\nRwanda,4\n" };
const textsOf = async (page) =>
  elementsOf(pictureOf(await svgOf(page)).document, "text").map(({ textContent }) => textContent);
const editsOf = (edits) =>
  `1.${deflateRawSync(typeof edits === "string" ? edits : JSON.stringify(edits)).toString("base64url")}`;

/** A link rounds the view, so a picture is compared from one that needs no rounding. */
async function roundedSvgOf(page) {
  await settle(page);
  await page.evaluate(() => globe.setView({ center: [35, 0], zoom: 6 }));
  await hashOf(page);
  return svgOf(page);
}

test("work survives a reload with its dropped files, and a later visit can reopen it", async () => {
  const page = await browser.openSite();
  await drop(page, TABLE);
  await search(page, "Nairobi");
  await press(page, "Pin");
  await page.type("#edit-title", "Kept map");
  const svg = await roundedSvgOf(page);
  for (const _ of [1, 2]) {
    await reload(page);
    expect([await noticeOf(page), await svgOf(page)]).toEqual(["", svg]);
  }

  const later = await browser.openSite();
  expect(await svgOf(later)).not.toContain("Kept map");
  await press(later, "Examples");
  await press(later, "Kept map");
  await later.waitForSelector("#files:not([hidden])");
  expect(await roundedSvgOf(later)).toBe(svg);
});

const BROKEN_STORES = {
  "storage is full": () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  },
  "has refused to store": () => {
    for (const name of ["indexedDB", "sessionStorage"])
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("", "SecurityError");
        },
      });
  },
};

test.each(Object.keys(BROKEN_STORES))(
  "the page says once that the browser's %s, and its link still works",
  async (cause) => {
    const page = await browser.openSite("", {}, (page) =>
      page.evaluateOnNewDocument(BROKEN_STORES[cause]),
    );
    await page.click("#annotate > summary");
    await page.type("#edit-title", "Two");
    await page.click("#show-scalebar");
    await hashOf(page);
    expect((await noticeOf(page)).split(cause)).toHaveLength(2);
    await reload(page);
    expect(await svgOf(page)).toMatch(/<title>Two<.*data-mark="scalebar"/s);
  },
);

test("a link carries every edit that needs no local file, and its text stays text", async () => {
  const page = await browser.openSite("#pin=Nairobi");
  await page.click("#annotate > summary");
  await search(page, "Uganda");
  await press(page, "Paint");
  const texts = {
    "#edit-title": HOSTILE_NAMES[1],
    "#edit-source": "a&b=c #1 100% +",
    "#group-0": HOSTILE_NAMES[2],
    "::-p-aria(Label of Nairobi)": "<b>$x</b>",
  };
  for (const [field, text] of Object.entries(texts)) await retype(page, field, text);
  await page.click("#show-locator");
  const svg = await roundedSvgOf(page);
  await drop(page, TABLE);
  await roundedSvgOf(page);

  const other = await browser.openSite(await hashOf(page));
  expect([await noticeOf(other), await svgOf(other)]).toEqual([
    expect.stringContaining("only a part"),
    svg,
  ]);
  expect(await textsOf(other)).toEqual(expect.arrayContaining(Object.values(texts)));
  expect(
    await Promise.all([page, other].map((each) => each.evaluate(() => window.harmed))),
  ).toEqual([undefined, undefined]);
});

test("a link carries the edits of an example", async () => {
  const page = await browser.openSite("#open=examples/income.yaml");
  await page.click("#files > summary");
  await (await page.waitForSelector("[value=Greens]")).click();
  const svg = await roundedSvgOf(page);
  expect(await svgOf(await browser.openSite(await hashOf(page)))).toBe(svg);
});

test("a bad or oversized link says why, and leaves the scene as it was", async () => {
  const requests = [];
  const page = await browser.openSite("#title=Kept&pin=Accra");
  page.on("request", (request) => requests.push(request.url()));
  const [svg, view] = [await svgOf(page), await restingView(page)];
  const elsewhere = `${browser.origin.replace("127.0.0.1", "localhost")}/elsewhere`;
  const links = {
    [`edits=${editsOf({ title: "Whole", caption: "but for its end" }).slice(0, -6)}`]:
      "Was the link cut short?",
    [`edits=${editsOf(`{"title":"${" ".repeat(5e6)}"}`)}`]: "damaged or too large",
    "edits=2.AAAA": 'reads version 1, not "2"',
    [`edits=${editsOf({ marks: [{ mark: "pin" }] })}`]: "marks[0].at: this key is required",
    [`edits=${editsOf({ marks: [{ mark: "dot", data: `${elsewhere}.csv` }] })}`]:
      "only files on this site",
    [`edits=${editsOf({ marks: [{ mark: "image", src: "a", data: [{ lon: 0, lat: 0, a: `${elsewhere}.png` }] }] })}`]:
      "only files on this site",
    [`title=${"x".repeat(2000)}`]: "title: it can have at most 1000",
    [`caption=${"x".repeat(200_000)}`]: "This link is too long",
    "pin=Narnia": 'no place called "Narnia"',
  };
  for (const [link, message] of Object.entries(links)) {
    await page.evaluate((link) => location.assign(`#center=90,0&${link}`), link);
    await expect.poll(() => noticeOf(page), { timeout: 30_000 }).toContain(message);
    expect([await svgOf(page), await restingView(page)]).toEqual([svg, view]);
  }
  expect(requests.filter((url) => url.includes("elsewhere"))).toEqual([]);
});

test("an icon and a label that is still being typed survive a reload", async () => {
  const page = await browser.openSite();
  await drop(page, { "t.csv": "lon,lat\n10,10\n12,14\n" });
  await page.$eval("#t-icon", (input) => {
    const chosen = new DataTransfer();
    chosen.items.add(
      new File(
        ['<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M0 0H9V9Z"/></svg>'],
        "icon.svg",
      ),
    );
    input.files = chosen.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  });
  await settle(page);
  await search(page, "12N 11E");
  await page.waitForSelector("textarea.editor");
  await page.keyboard.type("Camp one");
  await hashOf(page);
  await reload(page);
  expect(await svgOf(page)).toMatch(/<use .*Camp one/s);
});

test("a link that lacks a dropped file says so to whoever opens it", async () => {
  const page = await browser.openSite();
  await drop(page, TABLE);
  const other = await browser.openSite(await hashOf(page));
  expect(await noticeOf(other)).toContain("only a part of its map");
});
