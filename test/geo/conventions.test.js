import { createRequire } from "node:module";
import { geoContains } from "d3-geo";
import { expect, test } from "vitest";
import { renderSVG } from "../../src/svg/export.ts";
import { featuresOf, ringsHold } from "../support/read-svg.js";
import { box, feature } from "../support/sample-files.js";

async function featuresAt(map, center) {
  const svg = await renderSVG({ map, view: { center } }, { onWarning() {} });
  return featuresOf(svg).filter(({ rings }) => ringsHold(rings, [400, 400]));
}

async function holds(ring, convention, position) {
  return (
    (await featuresAt({ values: feature("Polygon", [ring]), convention }, position)).length > 0
  );
}

test("auto takes the short way, and rfc7946 never does", async () => {
  const ring = box(170, 0, -170, 10);
  expect([await holds(ring, "auto", [179, 5]), await holds(ring, "auto", [0, 5])]).toEqual([
    true,
    false,
  ]);
  expect([await holds(ring, "rfc7946", [179, 5]), await holds(ring, "rfc7946", [0, 5])]).toEqual([
    false,
    true,
  ]);
});

test("d3 means great circles and winding, as d3-geo has them", async () => {
  for (const ring of [box(-60, 10, 60, 40), box(-60, 10, 60, 40).reverse()]) {
    for (const position of [
      [0, 15],
      [0, 30],
      [0, 50],
      [180, 0],
    ]) {
      const expected = geoContains({ type: "Polygon", coordinates: [ring] }, position);
      expect(await holds(ring, "d3", position), String(position)).toBe(expected);
    }
  }
});

test.each(["110m", "50m", "10m"])(
  "world-atlas at %s has no bands or caps astray",
  async (scale) => {
    const map = createRequire(import.meta.url).resolve(`world-atlas/countries-${scale}.json`);
    const namesAt = async (center) => (await featuresAt(map, center)).map(({ name }) => name);
    expect(await namesAt([0, -88])).toEqual(["Antarctica"]);
    expect(await namesAt([-178, 67])).toEqual(["Russia"]);
    expect(await namesAt([-20, -40])).toEqual([]);
    expect(await namesAt([-5, 68])).toEqual([]);
  },
);

test("a line from −180 to 180 goes round the world, unless it is only stepping across", async () => {
  const isSeenFromGreenwich = async (line) =>
    featuresOf(await renderSVG({ map: feature("LineString", line) })).length > 0;
  expect(
    await isSeenFromGreenwich([
      [-180, 10],
      [180, 10],
    ]),
  ).toBe(true);
  expect(
    await isSeenFromGreenwich([
      [170, 10],
      [180, 10],
      [-180, 10],
      [-170, 10],
    ]),
  ).toBe(false);
});
