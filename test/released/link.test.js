import { expect, test } from "vitest";
import { restingView, useBrowser } from "../support/browser.js";
import { noticeOf, svgOf } from "../support/page.js";

const browser = useBrowser();

const FRAME = { width: 500, height: 400 };
const SOON = { timeout: 60_000 };

/** Each link has the view that it stands for. */
const VIEWS = {
  "center=10,20&zoom=1.25&roll=30&distance=2": {
    center: [10, 20],
    zoom: 1.25,
    roll: 30,
    distance: 2,
  },
  "projection=stereographic&clip=60": { projection: "stereographic", clip: 60 },
  "projection=conic-conformal&parallels=35,65": {
    projection: "conic-conformal",
    parallels: [35, 65],
  },
  "projection=orthographic&ellipsoid=GRS80": { projection: "orthographic", ellipsoid: "GRS80" },
  "projection=orthographic&ellipsoid=1,0.1": { ellipsoid: { a: 1, f: 0.1 } },
};

/** Goes to a link, and resolves to the view once the page has taken it. */
async function follow(page, link) {
  const before = await restingView(page);
  await page.evaluate((link) => location.assign(`#${link}`), link);
  await expect.poll(() => restingView(page), { ...SOON, message: link }).not.toEqual(before);
  expect(await noticeOf(page), link).toBe("");
  return restingView(page);
}

async function expectWritten(page, link) {
  const keysOf = (text) => Object.fromEntries(new URLSearchParams(text));
  const written = async () => keysOf(await page.evaluate(() => location.hash.slice(1)));
  await expect.poll(written, SOON).toMatchObject(keysOf(link));
}

test("a link's keys set the view", async () => {
  const page = await browser.openSite("", FRAME);
  for (const [link, view] of Object.entries(VIEWS))
    expect(await follow(page, link), link).toMatchObject(view);
  expect(await follow(page, "precision=2")).toMatchObject({ precision: 2 });

  const nearChad = [expect.closeTo(18.5, -0.7), expect.closeTo(15.5, -0.7)];
  expect(await follow(page, "country=Chad")).toMatchObject({ center: nearChad, zoom: 1 });
  const fitted = await follow(page, "fit=Chad");
  expect(fitted.center).toEqual(nearChad);
  expect(fitted.zoom).toBeGreaterThan(2);
  expect((await follow(page, "fit=Chad&inset=150")).zoom).toBeLessThan(fitted.zoom);
  expect((await follow(page, "fit=Chad;Mali")).center[0]).toBeLessThan(10);
});

test("the page writes its view under the same keys", async () => {
  const page = await browser.openSite("", FRAME);
  for (const [link, view] of Object.entries(VIEWS)) {
    await page.evaluate((view) => globe.update({ view }), view);
    await expectWritten(page, link);
  }
});

test("open, param, theme and labels are read and written", async () => {
  const files = {
    "/dist/site/mine.json": {
      params: { year: 1990 },
      title: "In $year",
      marks: [{ mark: "countries" }, { mark: "labels" }],
    },
  };
  const link = "open=mine.json&param.year=2005&theme=print&labels=off";
  const page = await browser.openSite(`#${link}`, FRAME, async (page) => {
    await page.setRequestInterception(true);
    page.on("request", (request) => {
      const file = files[new URL(request.url()).pathname];
      return file ? request.respond({ body: JSON.stringify(file) }) : request.continue();
    });
  });
  expect(await svgOf(page)).toContain("<title>In 2005</title>");
  expect(await svgOf(page)).not.toContain(">Algeria</text>");
  expect(await page.$eval("#theme", ({ value }) => value)).toBe("print");

  await page.evaluate(() => globe.setParams({ year: 2010 }));
  await expectWritten(page, link.replace("2005", "2010"));

  await follow(page, "open=mine.json&labels=on&center=3,28&zoom=2");
  expect(await svgOf(page)).toContain(">Algeria</text>");
});
