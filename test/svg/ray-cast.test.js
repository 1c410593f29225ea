import { expect, test } from "vitest";
import { renderSVG } from "../../src/svg/render.ts";
import { HARD_VIEWS, randomViews, seeded } from "../support/random.js";
import { rayCast } from "../support/ray-cast.js";
import { distanceToRings, featuresOf, ringsHold } from "../support/read-svg.js";
import { countryAt } from "../support/source-atlas.js";

const FRAME = { width: 700, height: 500 };

/** Half a pixel of simplifying, and the rounding. */
const SLACK_PX = 0.58;

const VIEWS = [
  ...Object.entries(HARD_VIEWS),
  ...randomViews(11, 20).map((view, i) => [`random view ${i}`, view]),
];

test.each(VIEWS)("the export shows what a ray hits: %s", async (_, view) => {
  const features = featuresOf(await renderSVG({ ...FRAME, view }));
  const between = seeded(1);
  const wrong = [];
  for (let i = 0; i < 400; i++) {
    const point = [between(0, FRAME.width), between(0, FRAME.height)];
    const position = rayCast(view, FRAME, point);
    const expected = position && countryAt(position);
    const drawn = features.filter(({ rings }) => ringsHold(rings, point)).map(({ name }) => name);
    for (const name of new Set([expected, ...drawn].filter(Boolean))) {
      if (name === expected && drawn.includes(name)) continue;
      const rings = features.find((feature) => feature.name === name)?.rings ?? [];
      if (distanceToRings(rings, point) > SLACK_PX) wrong.push({ point, expected, drawn });
    }
  }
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
  expect(strays).toEqual([]);
});
