import { Resvg } from "@resvg/resvg-js";
import * as d3 from "d3-geo";
import { expect, test } from "vitest";
import { restingView, screenshot, useBrowser } from "../support/browser.js";
import { expectAgreement, expectSameFrame } from "../support/compare-frames.js";
import { EVERY_MARK } from "../support/every-mark.js";
import { countFrame, spyOnWebGL } from "../support/gl-spy.js";
import { randomViews } from "../support/random.js";
import { box, feature } from "../support/sample-files.js";
import { SOURCE } from "../support/source-atlas.js";

const browser = useBrowser();

const ON_GPU = [
  { projection: "stereographic" },
  { projection: "gnomonic" },
  { projection: "azimuthal-equal-area" },
  { projection: "azimuthal-equidistant" },
  { projection: "orthographic", ellipsoid: { a: 1, f: 0.15 } },
];

test.each(ON_GPU)("%j is drawn on the GPU, the same as it is exported", async (kind) => {
  const page = await browser.openGlobe({ theme: "political", view: kind }, {}, spyOnWebGL);
  expect((await countFrame(page)).draws).toBeGreaterThan(0);
  // The second has Russia opposite, and the last is deep in.
  const views = [
    { center: [0, 90] },
    { center: [-80, -62], roll: 40 },
    { center: [5.3, 60.4], zoom: 900 },
  ];
  for (const view of views) {
    await page.evaluate((view) => globe.setView(view), view);
    await expectSameFrame(page, JSON.stringify(view));
  }
  for (const view of randomViews(5, 2, 2)) {
    await page.evaluate((scene) => globe.update(scene), {
      ...EVERY_MARK,
      view: { ...view, ...kind, clip: kind.ellipsoid ? undefined : 80 },
    });
    await expectSameFrame(page, JSON.stringify(view));
  }
});

test.each([...ON_GPU, { projection: "equal-earth" }, { projection: "conic-conformal" }])(
  "in %j one can fit, hover, drag and zoom",
  async (kind) => {
    const page = await browser.openGlobe();
    await page.evaluate(async (kind) => {
      globe.setView(kind);
      globe.setView({ fit: "Algeria" });
      await globe.idle();
    }, kind);
    await page.mouse.move(420, 280);
    expect(await page.$eval("[role=tooltip]", (tooltip) => tooltip.textContent)).toBe("Algeria");
    const held = await page.evaluate(() => globe.unproject([420, 280]));
    await page.mouse.down();
    await page.mouse.move(300, 350, { steps: 4 });
    await page.mouse.wheel({ deltaY: 200 });
    const [x, y] = await page.evaluate(
      (held) => globe.idle().then(() => globe.project(held)),
      held,
    );
    expect(Math.hypot(x - 300, y - 350)).toBeLessThan(1);
  },
);

const CITIES = [
  [-9.1, 38.7],
  [37.6, 55.8],
  [-87.6, 41.9],
  [139.7, 35.7],
];

const FLAT_MARKS = [
  { mark: "sphere", fill: "skyblue", stroke: "none" },
  { mark: "countries", fill: "green", stroke: "none" },
  {
    mark: "dot",
    data: CITIES.map(([lon, lat]) => ({ lon, lat })),
    r: 9,
    fill: "red",
    stroke: "none",
  },
];

/** Draws `FLAT_MARKS` from the source atlas with d3-geo and resvg, and none of Terrella's code. */
function drawWithD3(projection) {
  const path = d3.geoPath(projection);
  // Each country is a path of its own, as on the screen, so that their faint seams count as edges.
  const land = SOURCE.map(
    ({ polygons }) => `<path d="${polygons.map((polygon) => path(polygon) ?? "").join("")}"/>`,
  );
  const dots = CITIES.map(projection).map(([x, y]) => `<circle cx="${x}" cy="${y}" r="9"/>`);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="800" height="600">
    <path fill="skyblue" d="${path({ type: "Sphere" })}"/>
    <g fill="green">${land.join("")}</g>
    <g fill="red">${dots.join("")}</g>
  </svg>`;
  const options = { background: "white", font: { loadSystemFonts: false } };
  const { width, height, pixels } = new Resvg(svg, options).render();
  return { width, height, data: pixels };
}

test.each([
  [{ projection: "equal-earth", center: [150, 0] }, d3.geoEqualEarth()],
  [{ projection: "equirectangular", center: [-60, 10] }, d3.geoEquirectangular()],
  [{ projection: "mercator", center: [20, 50], zoom: 5 }, d3.geoMercator()],
  [
    { projection: "conic-equal-area", center: [-90, 45], parallels: [30, 60], zoom: 2 },
    d3.geoConicEqualArea().parallels([30, 60]),
  ],
])("the flat map %j is on the screen as d3-geo draws it", async (view, projection) => {
  const page = await browser.openGlobe({ view, marks: FLAT_MARKS });
  const [lon, lat] = view.center;
  projection.rotate([-lon, 0]).center([0, lat]).translate([400, 300]);
  // The scale is the one number that comes from the viewer. A unit test holds it to the frame.
  const east = [lon + 20, lat];
  const [x] = await page.evaluate((east) => globe.project(east), east);
  projection.scale((projection.scale() * (x - 400)) / (projection(east)[0] - 400));
  expectAgreement({ screen: await screenshot(page), exported: drawWithD3(projection) });
});

test("flat maps and facets are on the screen as they are exported", async () => {
  const page = await browser.openGlobe({
    ...EVERY_MARK,
    view: { projection: "equal-earth", center: [150, 0] },
  });
  await expectSameFrame(page);
  await page.evaluate((scene) => globe.update(scene), {
    ...EVERY_MARK,
    view: {},
    facet: { by: "kind", values: ["a", "c"] },
  });
  await expectSameFrame(page);
  await page.evaluate(() => globe.update({ view: { zoom: 2 } }));
  await expectSameFrame(page);
});

test("a drag in any facet turns them all, and each is picked by itself", async () => {
  const data = { country: ["Chad", "Chad"], year: [1, 2], v: [10, 20] };
  const scene = {
    view: { country: "Chad" },
    marks: [{ mark: "countries", data, fill: "v" }],
    facet: { by: "year", columns: 2 },
  };
  const page = await browser.openGlobe(scene);
  const before = await restingView(page);
  const [x, y] = await page.evaluate((center) => globe.project(center), before.center);
  expect(
    await page.evaluate((x, y) => [x, 800 - x].map((each) => globe.pick([each, y]).value), x, y),
  ).toEqual([10, 20]);
  await page.mouse.move(800 - x, y);
  await page.mouse.down();
  await page.mouse.move(850 - x, y, { steps: 3 });
  expect(await page.evaluate((center) => globe.project(center), before.center)).toEqual(
    [x + 50, y].map((px) => expect.closeTo(px, -0.3)),
  );
});

test("a planar viewer speaks in the data's own units", async () => {
  const page = await browser.openGlobe({
    view: { projection: "identity" },
    map: feature("Polygon", [box(0, 0, 960, 500)]),
  });
  await page.evaluate(() => globe.setView({ center: [900, 400], zoom: 3 }));
  const expected = [900, 400].map((units) => expect.closeTo(units, 3));
  expect([
    (await restingView(page)).center,
    await page.evaluate(() => globe.pick([400, 300]).position),
  ]).toEqual([expected, expected]);
});

test("facets that look closely at four places each keep their region, and come to rest", async () => {
  const views = ["Kenya", "Nepal", "Ecuador", "Greece"].map((fit) => ({ fit }));
  const page = await browser.openGlobe({ facet: { views }, marks: [{ mark: "basemap" }] });
  await expectSameFrame(page);
});
