import { expect, test } from "vitest";
import { countriesPyramid } from "../../src/atlas/countries.ts";
import { renderSVG } from "../../src/svg/export.ts";
import { createCamera } from "../../src/view/camera.ts";
import { DEFAULT_VIEW } from "../../src/view/view.ts";
import { distanceToRings, featuresOf } from "../support/read-svg.js";
import { NAMES_WITH_LAND, SOURCE } from "../support/source-atlas.js";

const PYRAMID = countriesPyramid();
const FRAME = { width: 800, height: 800 };
const ROUNDING_PX = 0.071;

test.each(PYRAMID.tolerancesRad.map((_, level) => level))(
  "level %i has all 258 countries",
  async (index) => {
    expect(new Set((await PYRAMID.level(index)).polygonFeatures).size).toBe(258);
  },
);

/** For each level, the last zoom that it serves, where its error is largest. */
const ZOOMS = PYRAMID.tolerancesRad.map((tolerance) =>
  tolerance ? 0.4799 / tolerance / createCamera(DEFAULT_VIEW, FRAME).projection.pxPerRad : 300,
);

test.each(
  ZOOMS.flatMap((zoom) => [
    ["Norway", [6, 61], zoom],
    ["Canada", [-65.5, 43.6], zoom],
  ]),
)(
  "%s at %j, zoom %d, is within half a pixel of every point of the source",
  async (name, center, zoom) => {
    const { rings } = featuresOf(await renderSVG({ view: { center, zoom } })).find(
      (each) => each.name === name,
    );
    const camera = createCamera({ ...DEFAULT_VIEW, center, zoom }, FRAME);
    const points = SOURCE.find((each) => each.name === name)
      .polygons.flatMap(({ coordinates }) => coordinates.flat())
      .map((position) => camera.projection.project(position))
      .filter((point) => point?.every((px) => px > 5 && px < 795));
    expect(points.length).toBeGreaterThan(3);
    const worst = points.reduce((most, point) => Math.max(most, distanceToRings(rings, point)), 0);
    expect(worst).toBeLessThan(0.5 + ROUNDING_PX);
  },
);

test("countries smaller than a pixel are in the export, each with an area", async () => {
  const features = featuresOf(await renderSVG({ view: { center: [10, 43] } }));
  for (const name of ["Monaco", "Vatican", "Gibraltar", "San Marino"]) {
    const { rings } = features.find((feature) => feature.name === name);
    expect(new Set(rings[0].map(String)).size, name).toBeGreaterThanOrEqual(3);
  }
});

test("fitting any country shows a piece of it that is at least three pixels across", async () => {
  const unseen = [];
  for (const name of NAMES_WITH_LAND) {
    const svg = await renderSVG({ view: { fit: name }, marks: [{ mark: "countries" }] });
    const rings = featuresOf(svg).find((feature) => feature.name === name)?.rings ?? [];
    if (
      !rings.some((ring) => ring.some(([x, y]) => Math.hypot(x - ring[0][0], y - ring[0][1]) >= 3))
    )
      unseen.push(name);
  }
  expect(unseen).toEqual([]);
});

test.each([[[0, 0]], [[10, 30]], [[60, 50]]])(
  "the world from %j takes under 300 KB",
  async (center) => {
    expect(Buffer.byteLength(await renderSVG({ view: { center } }))).toBeLessThan(300_000);
  },
);
