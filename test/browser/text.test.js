import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { EVERY_MARK } from "../support/every-mark.js";
import { randomViews } from "../support/random.js";

const browser = useBrowser();

const LABELS = { marks: [{ mark: "countries" }, { mark: "labels" }] };

/** The texts on the screen, as the browser has laid them out. */
function textsIn(page, view) {
  return page.evaluate(async (view) => {
    globe.setView(view);
    await globe.idle();
    return [...document.querySelectorAll(".terrella svg > g > text")].map((text) => {
      const { left, right, top, height } = text.getBoundingClientRect();
      const middle = top + height / 2;
      // A font's box has room above and below its letters.
      const half = (Math.max(1, text.children.length) * text.getAttribute("font-size")) / 2;
      return {
        text: text.textContent,
        box: [left, middle - half, right, middle + half],
        under: globe.pick([(left + right) / 2, middle])?.name,
      };
    });
  }, view);
}

function overlaps(texts) {
  const meet = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
  return texts.flatMap((a, i) =>
    texts
      .slice(0, i)
      .filter((b) => meet(a.box, b.box))
      .map((b) => `${a.text} / ${b.text}`),
  );
}

test("names lie inside their countries and clear of each other, and more come with zoom", async () => {
  const page = await browser.openGlobe(LABELS);
  for (const view of randomViews(3, 12, 4).map((view) => ({ ...view, distance: 4 }))) {
    const texts = await textsIn(page, view);
    expect(overlaps(texts)).toEqual([]);
    // Svalbard is named, though its land is Norway's.
    const astray = texts.filter(
      ({ text, under }) => under && under !== text && !text.startsWith("Svalbard"),
    );
    expect(astray.length).toBeLessThanOrEqual(texts.length / 10);
  }
  const namesAt = async (zoom) =>
    (await textsIn(page, { center: [8, 48], zoom, roll: 0 })).map(({ text }) => text);
  expect(await namesAt(1)).toContain("France");
  expect(await namesAt(1)).not.toContain("Luxembourg");
  expect(await namesAt(16)).toContain("Luxembourg");
});

test("while the globe turns, each name comes once and goes once", async () => {
  const page = await browser.openGlobe({ marks: [{ mark: "labels" }] });
  const arrivals = new Map();
  let before = [];
  for (let lon = -70; lon <= 110; lon += 2) {
    const names = (await textsIn(page, { center: [lon, 20] })).map(({ text }) => text);
    for (const name of names)
      if (!before.includes(name)) arrivals.set(name, (arrivals.get(name) ?? 0) + 1);
    before = names;
  }
  expect(arrivals.size).toBeGreaterThan(40);
  expect([...arrivals].filter(([, count]) => count > 1)).toEqual([]);
});

test("thousands of texts are thinned until none overlap", async () => {
  const page = await browser.openGlobe({
    marks: [{ mark: "text", data: "/node_modules/vega-datasets/data/airports.csv", text: "city" }],
  });
  for (const view of [
    { center: [-100, 40], zoom: 3 },
    { center: [-60, 20], zoom: 1, roll: 50 },
  ]) {
    const texts = await textsIn(page, view);
    expect([texts.length > 10, overlaps(texts)]).toEqual([true, []]);
  }
});

test.each([
  [800, 800],
  [1200, 700],
  [400, 400],
  [360, 640],
])("at %i × %i no title, caption or legend covers the globe", async (width, height) => {
  const title = "A title that is long enough to need a second line in most of these frames";
  const page = await browser.openGlobe({ ...EVERY_MARK, title }, { width, height });
  const boxes = await page.$$eval("#title, #caption, [data-legend]", (all) =>
    all.map((each) => each.getBoundingClientRect().toJSON()),
  );
  expect(boxes).toHaveLength(6);
  for (const { left, top, right, bottom } of boxes) {
    const gap = (middle, from, to) => middle - Math.max(from, Math.min(to, middle));
    expect(Math.hypot(gap(width / 2, left, right), gap(height / 2, top, bottom))).toBeGreaterThan(
      0.45 * Math.min(width, height) - 1,
    );
    expect(Math.min(left, top, width - right, height - bottom)).toBeGreaterThan(-1);
  }
});

test("long text stays in the frame where a wider font stands in for Helvetica", async () => {
  const long = "Fertility rate in the first territories that were ever counted";
  const rows = [0, 1, 2].map((i) => ({ lon: 20 * i, lat: 0, kind: `${i} ${long}`, v: i + 1 }));
  const scene = {
    title: `${long}, ${long}`,
    caption: `${long}, ${long}, ${long}`,
    marks: [{ mark: "dot", data: rows, fill: "kind", symbol: "v", r: "v" }],
    r: { label: long },
    symbol: { label: long },
  };
  for (const more of [{}, { facet: { by: "kind" } }]) {
    const page = await browser.openGlobe({ ...scene, ...more }, { width: 800, height: 800 });
    await page.addStyleTag({ content: "text { font-family: 'DejaVu Sans', sans-serif }" });
    const texts = await page.$$eval(".terrella svg text", (all) =>
      all.map((text) => ({ text: text.textContent, ...text.getBoundingClientRect().toJSON() })),
    );
    expect(texts.length).toBeGreaterThan(10);
    expect(texts.filter(({ left, right }) => left < 0 || right > 800)).toEqual([]);
  }
});
