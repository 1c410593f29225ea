import * as d3 from "d3-geo";
import { geoMollweide, geoRobinson, geoWinkel3 } from "d3-geo-projection";
import { expect, test } from "vitest";
import { createCamera } from "../../src/view/camera.ts";
import { AZIMUTHAL_NAMES } from "../../src/view/projection/catalog.ts";
import { DEFAULT_VIEW } from "../../src/view/view.ts";
import reference from "../fixtures/proj.json";
import cases from "../fixtures/shapes.json";
import { draw, vega } from "../support/draw.js";
import { randomPosition, seeded } from "../support/random.js";
import { distanceToRings, featuresOf, ringsHold, subpaths } from "../support/read-svg.js";
import { box, collection, feature } from "../support/sample-files.js";
import { ROOT } from "../support/serve.js";

const FRAME = { width: 800, height: 800 };
const cameraOf = (view) => createCamera({ ...DEFAULT_VIEW, ...view }, FRAME);
const close = (numbers, digits) => numbers.map((number) => expect.closeTo(number, digits));

test.each([
  ["stere", "stereographic", 150, (rad) => 2 * Math.tan(rad / 2)],
  ["gnom", "gnomonic", 85, Math.tan],
  ["laea", "azimuthal-equal-area", 175, (rad) => 2 * Math.sin(rad / 2)],
  ["aeqd", "azimuthal-equidistant", 175, (rad) => rad],
])("%s matches PROJ, with the disc's rim at the clip angle", (name, projection, clip, radiusOf) => {
  const camera = cameraOf({ center: [5, 55], projection, clip });
  const unitPx = 360 / radiusOf((clip * Math.PI) / 180);
  for (const { point, xy } of reference.find(({ proj }) => proj.includes(`=${name} `)).cases) {
    const isSeen = d3.geoDistance([5, 55], point) < (clip * Math.PI) / 180;
    expect(camera.projection.project(point), String(point)).toEqual(
      isSeen ? close([400 + unitPx * xy[0], 400 - unitPx * xy[1]], 4) : null,
    );
  }
});

const FLAT = {
  equirectangular: d3.geoEquirectangular().rotate([-30, 0]),
  mercator: d3.geoMercator().rotate([-30, 0]),
  "transverse-mercator": d3.geoTransverseMercator().rotate([-30, 0]),
  "equal-earth": d3.geoEqualEarth().rotate([-30, 0]),
  robinson: geoRobinson().rotate([-30, 0]),
  "natural-earth": d3.geoNaturalEarth1().rotate([-30, 0]),
  "winkel-tripel": geoWinkel3().rotate([-30, 0]),
  mollweide: geoMollweide().rotate([-30, 0]),
  "conic-conformal": d3.geoConicConformal().parallels([35, 65]).rotate([-30, 0]),
  "conic-equal-area": d3.geoConicEqualArea().parallels([35, 65]).rotate([-30, 0]),
  "conic-equidistant": d3.geoConicEquidistant().parallels([35, 65]).rotate([-30, 0]),
  albers: d3.geoAlbers().parallels([35, 65]),
};

test.each(Object.keys(FLAT))("%s is d3's, scaled about the view's centre", (projection) => {
  const camera = cameraOf({ projection, center: [30, 40], parallels: [35, 65], zoom: 2 });
  const theirs = (position) =>
    FLAT[projection](position).map((px, axis) => px - FLAT[projection]([30, 40])[axis]);
  const scale = (camera.projection.project([0, 50])[0] - 400) / theirs([0, 50])[0];
  for (const position of [
    [30, 40],
    [-20, 10],
    [60, 70],
  ])
    expect(camera.projection.project(position)).toEqual(
      close(
        theirs(position).map((px) => 400 + scale * px),
        6,
      ),
    );
});

test.each([...AZIMUTHAL_NAMES, ...Object.keys(FLAT)])(
  "in %s unproject undoes project, and a drag keeps its hold",
  (projection) => {
    const camera = cameraOf({ projection, center: [-70, 25], roll: 20, zoom: 2 });
    const position = camera.projection.unproject([470, 350]);
    expect(camera.projection.project(position)).toEqual(close([470, 350], 5));
    expect(
      createCamera(camera.projection.pan(position, [440, 380]), FRAME).projection.project(position),
    ).toEqual(close([440, 380], 0));
  },
);

test.each([
  "azimuthal-equidistant",
  "stereographic",
  "equal-earth",
  "mercator",
  "conic-equal-area",
])("awkward polygons are right in %s", async (projection) => {
  const between = seeded(2);
  let checked = 0;
  for (const [name, { filled, empty }] of Object.entries(cases)) {
    const view = {
      projection,
      center: [between(-180, 180), projection in FLAT ? 0 : randomPosition(between)[1]],
    };
    const { svg } = await draw({
      view,
      marks: [{ mark: "geo", data: `${ROOT}test/fixtures/shapes/${name}.geojson` }],
    });
    const paths = featuresOf(svg, "geo");
    for (const position of [...filled, ...empty]) {
      const point = cameraOf(view).projection.project(position);
      if (
        !point ||
        point.some((px) => px < 1 || px > 799) ||
        paths.some(({ rings }) => distanceToRings(rings, point) < 1)
      )
        continue;
      expect(
        paths.some(({ rings }) => ringsHold(rings, point)),
        `${name} at ${position}`,
      ).toBe(filled.includes(position));
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(30);
});

const US_PLACES = {
  Seattle: [-122.3, 47.6],
  Miami: [-80.2, 25.8],
  Anchorage: [-149.9, 61.2],
  Adak: [-176.6, 51.9],
  Honolulu: [-157.9, 21.3],
};

test("albers-usa puts places where d3's does, and finds them again", () => {
  const center = [-97, 39];
  const camera = cameraOf({ projection: "albers-usa", center });
  const theirs = (position) =>
    d3
      .geoAlbersUsa()(position)
      .map((px, axis) => px - d3.geoAlbersUsa()(center)[axis]);
  const scale = (camera.projection.project(US_PLACES.Miami)[0] - 400) / theirs(US_PLACES.Miami)[0];
  for (const [name, position] of Object.entries(US_PLACES)) {
    const point = theirs(position).map((px) => 400 + scale * px);
    expect(camera.projection.project(position), name).toEqual(close(point, 6));
    expect(camera.projection.unproject(point), name).toEqual(close(position, 6));
  }
});

test("in albers-usa the insets have their own ocean, and Mexico does not run through them", async () => {
  const view = { projection: "albers-usa", center: [-97, 39] };
  const { svg, document } = await draw({ view });
  const [countries, ocean] = [featuresOf(svg), subpaths(document.getElementById("ocean"))];
  const seen = new Set();
  const between = seeded(3);
  for (let i = 0; i < 1000; i++) {
    const point = [between(0, 400), between(480, 620)];
    const position = cameraOf(view).projection.unproject(point);
    if (distanceToRings(ocean, point) < 1) continue;
    expect(ringsHold(ocean, point), String(point)).toBe(position !== null);
    if (!position || (position[0] > -129 && position[1] < 45)) continue;
    for (const { name, rings } of countries) if (ringsHold(rings, point)) seen.add(name);
  }
  expect(seen).toContain("United States of America");
  expect(seen).not.toContain("Mexico");
});

function boundsOf(elements) {
  const points = elements.flatMap((element) => subpaths(element).flat());
  return [Math.min, Math.max].flatMap((pick) =>
    [0, 1].map((axis) => points.reduce((most, point) => pick(most, point[axis]), points[0][axis])),
  );
}

test.each([
  "equirectangular",
  "mercator",
  "equal-earth",
  "robinson",
  "natural-earth",
  "winkel-tripel",
  "mollweide",
  "conic-equidistant",
  "albers-usa",
  d3.geoNaturalEarth1(),
])("at zoom 1 map %# fits the frame", async (projection) => {
  const { document } = await draw({
    view: { projection },
    width: 900,
    height: 500,
    marks: [{ mark: "sphere" }],
  });
  const [left, top, right, bottom] = boundsOf([document.getElementById("ocean")]);
  expect(Math.min(left, top, 900 - right, 500 - bottom)).toBeGreaterThan(15);
  expect(Math.max((right - left) / 900, (bottom - top) / 500)).toBeGreaterThan(0.85);
});

test.each([
  ["equirectangular", "income"],
  ["equirectangular", "region"],
  ["albers-usa", "income"],
])("a low %s map leaves room for the legend of %s", async (projection, fill) => {
  const { document } = await draw(
    {
      view: { projection },
      height: 420,
      marks: [
        { mark: "sphere" },
        { mark: "countries", data: vega("gapminder-health-income.csv"), fill },
      ],
    },
    [],
  );
  const [, top, , bottom] = boundsOf([document.getElementById("ocean")]);
  const [, legendTop] = document
    .getElementById("legend-1")
    .getAttribute("transform")
    .match(/[\d.]+/g);
  expect(Number(legendTop)).toBeGreaterThanOrEqual(bottom);
  expect(bottom - top).toBeGreaterThan(290);
});

test.each([
  ["identity", 1],
  ["reflect-y", -1],
])("%s draws planar data in its own proportions", async (projection, down) => {
  const map = collection(feature("Polygon", [box(1000, 5000, 3000, 6000)]));
  const marks = [
    { mark: "countries" },
    { mark: "dot", data: [{ e: 2500, n: 5750 }], x: "e", y: "n" },
  ];
  const { items } = await draw({ view: { projection }, map, marks });
  expect(boundsOf([items("countries")[0].element])).toEqual(close([16, 208, 784, 592], 0));
  expect([items("dot")[0].cx, items("dot")[0].cy].map(Number)).toEqual(
    close([592, 400 + down * 96], 1),
  );
});

const SHIRE = feature("Polygon", [box(100, 40, 120, 50)]);

test.each(["perspective", "gnomonic", "equal-earth", "conic-conformal"])(
  "in %s, fit takes a list, data or GeoJSON, and leaves its inset",
  async (projection) => {
    const marks = [{ mark: "countries" }, { mark: "geo", data: "shire" }];
    const data = { shire: SHIRE, table: { country: ["Peru", "Brazil"] } };
    for (const [fit, mark, names] of [
      [["Peru", "BR"], "countries", /Peru|Brazil/],
      ["table", "countries", /Peru|Brazil/],
      ["shire", "geo", /./],
      [SHIRE, "geo", /./],
    ]) {
      const { items } = await draw({ view: { projection, fit, inset: 50 }, data, marks });
      const bodies = items(mark)
        .filter((item) => names.test(item["data-name"]))
        .map(({ element }) => element);
      const [left, top, right, bottom] = boundsOf(bodies);
      // A country's outlying islands are not fitted.
      const gaps = mark === "geo" ? [left, top, 800 - right, 800 - bottom] : [left, top];
      expect(Math.abs(Math.min(...gaps) - 50), JSON.stringify(fit)).toBeLessThan(
        mark === "geo" ? 1 : 12,
      );
    }
  },
);

test("precision trades bytes for how far outlines stray", async () => {
  const ringsAt = async (precision) =>
    featuresOf((await draw({ view: { country: "Norway", zoom: 2, precision } })).svg).find(
      ({ name }) => name === "Norway",
    ).rings;
  const [fine, usual, coarse] = [await ringsAt(0.02), await ringsAt(undefined), await ringsAt(4)];
  const stray = (rings) =>
    Math.max(
      ...fine
        .flat()
        .filter((_, i) => i % 20 === 0)
        .map((point) => distanceToRings(rings, point)),
    );
  expect([stray(usual) < 0.6, stray(coarse) > 1, stray(coarse) < 4.1]).toEqual([true, true, true]);
  expect([
    fine.flat().length > 2 * usual.flat().length,
    usual.flat().length > 1.5 * coarse.flat().length,
  ]).toEqual([true, true]);
});

test("Tissot's circles keep their area on an equal-area map, and grow on Mercator's", async () => {
  const areasIn = async (projection) => {
    const { document } = await draw({ view: { projection }, marks: [{ mark: "tissot" }] });
    const rings = Array.from(document.getElementsByTagName("path"), subpaths)
      .filter((each) => each.length === 1)
      .flat();
    const areas = rings.map((ring) =>
      Math.abs(
        ring.reduce((sum, [x, y], i) => sum + x * ring.at(i - 1)[1] - y * ring.at(i - 1)[0], 0),
      ),
    );
    return Math.max(...areas) / Math.min(...areas);
  };
  expect([await areasIn("equal-earth"), await areasIn("mercator")]).toEqual([
    expect.closeTo(1, 1),
    expect.closeTo(4.1, 0),
  ]);
});

test("a conformal cone whose parallels mirror each other has its ocean", async () => {
  const { svg } = await draw({
    view: { projection: "conic-conformal", parallels: [-30, 30] },
    marks: [{ mark: "sphere" }],
  });
  expect(svg).toMatch(/<path id="ocean"/);
});
