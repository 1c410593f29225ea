import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { screenshot, useBrowser } from "../support/browser.js";
import { scratchFolder, terrella } from "../support/command.js";
import { compareFrames, expectSameFrame } from "../support/compare-frames.js";
import { countWork, spyOnWebGL } from "../support/gl-spy.js";
import { dataUrl, pngFile, RICH_ICON } from "../support/icons.js";
import { readPdf } from "../support/read-pdf.js";

const browser = useBrowser();

const ROWS = Array.from({ length: 24 }, (_, i) => ({
  name: `Row ${i}`,
  lon: 25 + i,
  lat: -12 + ((i * 7) % 24),
  kind: `A kind with a long name ${i}`,
}));

const SCENE = {
  title: "Kenya (and \\ its) port",
  caption: "Łódź, Αθήνα and Київ",
  source: "Source: none",
  view: { center: [37, 0], zoom: 8 },
  marks: [
    {
      mark: "basemap",
      highlight: "Kenya",
      groups: [{ name: "Seen", places: ["Uganda", "ET-OR"] }],
    },
    { mark: "route", through: ["Kampala", "Nairobi", "Mombasa"], strokeDasharray: "6 3" },
    {
      mark: "image",
      data: [{ name: "Clinic", lon: 39, lat: 2 }],
      src: dataUrl(RICH_ICON),
      width: 70,
      rotate: 10,
    },
    { mark: "pin", at: "Nairobi", symbol: "rings", dx: -50, dy: 40 },
    { mark: "pin", at: "Mombasa", symbol: "drop" },
    { mark: "locator" },
    { mark: "scalebar", corner: "bottom-right" },
  ],
};

/** Its legend is too large for a corner, so the globe is drawn in a part of the canvas. */
const CROWDED = {
  view: { center: [37, 0] },
  marks: [
    { mark: "sphere" },
    { mark: "countries" },
    { mark: "dot", data: ROWS, fill: "kind", r: 6 },
    { mark: "locator", corner: "top-left" },
  ],
};

test.each([
  ["annotations", SCENE, 1],
  [
    "annotations on a flat map",
    { ...SCENE, view: { ...SCENE.view, projection: "mercator", zoom: 20 } },
    1,
  ],
  ["a globe that has made room for its legend", CROWDED, 1],
  ["the same on a dense screen", CROWDED, 2],
])("the screen and the export agree on %s", async (_, scene, deviceScaleFactor) => {
  await expectSameFrame(await browser.openGlobe(scene, { deviceScaleFactor }));
});

test("pins and images can be picked, and a locator cannot", async () => {
  const page = await browser.openGlobe(SCENE);
  const picked = await page.evaluate(() =>
    [globe.project([39, 2]), globe.project([36.817, -1.283]), [740, 110]].map((point) =>
      globe.pick(point),
    ),
  );
  expect(picked).toMatchObject([
    { mark: "image", name: "Clinic" },
    { mark: "pin", name: "Nairobi" },
    { name: "Somalia" },
  ]);
});

test("an edit of a colour or a label uploads no geometry", async () => {
  const page = await browser.openGlobe(SCENE, {}, spyOnWebGL);
  const edited = structuredClone({
    ...SCENE,
    title: "Another",
    view: undefined,
    theme: { land: "tan", accent: "purple" },
  });
  edited.marks[0].groups[0].color = "gold";
  edited.marks[3].label = "The capital";
  const work = await countWork(page, () => page.evaluate((scene) => globe.update(scene), edited));
  expect(work.frames).toBeGreaterThan(0);
  expect(work.bufferBytes).toBe(0);
});

async function exportBoth(scene) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "scene.json"), JSON.stringify({ width: 800, height: 600, ...scene }));
  const { stderr, stdout: svg } = terrella(["scene.json"], { cwd });
  expect(stderr + terrella(["scene.json", "-o", "map.pdf"], { cwd }).stderr).toBe("");
  const page = await browser.openBlank();
  const pdf = await readPdf(page, readFileSync(join(cwd, "map.pdf")));
  await page.setContent(`<body style="margin: 0">${svg}`);
  return { ...pdf, ...compareFrames({ screen: pdf.pixels, exported: await screenshot(page) }) };
}

test.each([
  ["a locator map", SCENE, ["Kenya (and \\ its) port", "Łódź, Αθήνα and Київ", "Nairobi", "0 km"]],
  [
    "a lit globe with a ramp",
    {
      theme: "dark",
      marks: [
        { mark: "sphere" },
        { mark: "countries" },
        { mark: "dot", data: ROWS, fill: "lon", r: 8 },
      ],
    },
    ["lon"],
  ],
  [
    "relief",
    { theme: "physical", view: { fit: "Nepal" }, marks: [{ mark: "basemap" }] },
    ["Kathmandu"],
  ],
])("the PDF of %s is vectors and text, and looks like its SVG", async (_, scene, texts) => {
  const { text, title = "", bitmapCount, agreement, meanError } = await exportBoth(scene);
  for (const each of texts) expect(text).toContain(each);
  expect([title, bitmapCount]).toEqual([scene.title ?? "", 0]);
  expect(agreement).toBeGreaterThan(0.99);
  expect(meanError).toBeLessThan(4);
});

test("a PDF has a user's bitmap, and a script that the shipped font lacks", async () => {
  const image = {
    mark: "image",
    data: [{ lon: 0, lat: 0 }],
    src: dataUrl(pngFile(3, 2, [200, 0, 0, 128])),
    width: 300,
  };
  const { bitmapCount, agreement, pixels } = await exportBoth({
    title: "საქართველო",
    marks: [image],
  });
  expect([bitmapCount, agreement > 0.99]).toEqual([1, true]);
  expect(
    pixels.data.subarray(0, 4 * 800 * 30).filter((value) => value < 100).length,
    "the title's ink",
  ).toBeGreaterThan(300);
});
