import { expect, test } from "vitest";
import { renderSVG } from "../../src/svg/export.ts";
import { HARD_VIEWS, randomViews, seeded } from "../support/random.js";
import { rayCast } from "../support/ray-cast.js";
import { distanceToRings, featuresOf, parseSVG, ringsHold, subpaths } from "../support/read-svg.js";
import { countryAt } from "../support/source-atlas.js";

const FRAME = { width: 700, height: 500 };

/** Half a pixel of simplifying, and the rounding. */
const PICK_TOLERANCE_PX = 0.58;

const RANDOM_VIEWS = randomViews(11, 21);

/** This view has no land in it, so an empty picture would pass the tests of the others. */
const OPEN_SEA = RANDOM_VIEWS[3];

const VIEWS = [
  ...Object.entries(HARD_VIEWS),
  ...RANDOM_VIEWS.map((view, i) => [`random view ${i}`, view]),
].filter(([, view]) => view !== OPEN_SEA);

test("a view of the open sea has the ocean wherever a ray hits it, and no country", async () => {
  const svg = await renderSVG({ ...FRAME, view: OPEN_SEA });
  expect(featuresOf(svg)).toEqual([]);
  const ocean = subpaths(parseSVG(svg).getElementById("ocean"));
  const between = seeded(1);
  for (let i = 0; i < 400; i++) {
    const point = [between(0, FRAME.width), between(0, FRAME.height)];
    const position = rayCast(OPEN_SEA, FRAME, point);
    expect(ringsHold(ocean, point), `the ocean at ${point}`).toBe(position !== null);
    if (position) expect(countryAt(position), `the country at ${position}`).toBeUndefined();
  }
});

test.each(VIEWS)("the export shows what a ray hits: %s", async (_, view) => {
  const features = featuresOf(await renderSVG({ ...FRAME, view }));
  const between = seeded(1);
  const wrong = [];
  let onLand = 0;
  for (let i = 0; i < 400; i++) {
    const point = [between(0, FRAME.width), between(0, FRAME.height)];
    const position = rayCast(view, FRAME, point);
    const expected = position && countryAt(position);
    if (expected) onLand++;
    const drawn = features.filter(({ rings }) => ringsHold(rings, point)).map(({ name }) => name);
    for (const name of new Set([expected, ...drawn].filter(Boolean))) {
      if (name === expected && drawn.includes(name)) continue;
      const rings = features.find((feature) => feature.name === name)?.rings ?? [];
      if (distanceToRings(rings, point) > PICK_TOLERANCE_PX) wrong.push({ point, expected, drawn });
    }
  }
  expect(onLand, "rays that hit land").toBeGreaterThan(0);
  expect(wrong).toEqual([]);
});

test.each(VIEWS)("countries are cut to the horizon and the frame: %s", async (_, view) => {
  const radius = 0.45 * FRAME.height * (view.zoom ?? 1);
  const points = featuresOf(await renderSVG({ ...FRAME, view })).flatMap(({ rings }) =>
    rings.flat(),
  );
  const strays = points.filter(
    ([x, y]) =>
      Math.hypot(x - 350, y - 250) > radius + 0.08 ||
      Math.abs(x - 350) > 350.4 ||
      Math.abs(y - 250) > 250.4,
  );
  expect(points.length, "points of countries in the picture").toBeGreaterThan(3);
  expect(strays).toEqual([]);
});
