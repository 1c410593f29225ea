import { expect, test } from "vitest";
import { toVector } from "../../src/geo/sphere/vector.ts";
import { createCamera } from "../../src/view/camera.ts";
import { FLAT_NAMES } from "../../src/view/projection/catalog.ts";
import { DEFAULT_VIEW } from "../../src/view/view.ts";
import { randomPosition, seeded } from "../support/random.js";

const FRAME = { width: 900, height: 500 };

async function sheetsOf(view) {
  const { projection } = createCamera({ ...DEFAULT_VIEW, ...view }, FRAME);
  await projection.loadGpu();
  const sheets = projection.gpu.sheets(1, false);
  return {
    projection,
    shows: (position) =>
      sheets.some(({ shows }) => shows(Float64Array.of(...toVector(position), 0), 0)),
  };
}

test.each(FLAT_NAMES)("in %s the GPU culls nothing that is in view", async (name) => {
  const between = seeded(7);
  let checked = 0;
  for (let i = 0; i < 60; i++) {
    const center =
      name === "albers-usa"
        ? [between(-120, -75), between(30, 45)]
        : [between(-179, 179), between(-84, 84)];
    const view = {
      projection: name,
      center,
      zoom: 4096 ** (between() ** 2),
      roll: between(0, 360),
    };
    const { projection, shows } = await sheetsOf(view);
    for (let j = 0; j < 60; j++) {
      const position = projection.unproject([between(0, FRAME.width), between(0, FRAME.height)]);
      if (!position) continue;
      checked++;
      expect(shows(position), JSON.stringify({ view, position })).toBe(true);
    }
  }
  expect(checked).toBeGreaterThan(1000);
});

test.each(["mercator", "transverse-mercator", "mollweide", "conic-conformal"])(
  "a close view in %s culls most of the world",
  async (projection) => {
    const { shows } = await sheetsOf({ projection, center: [10, 45], zoom: 8 });
    const between = seeded(1);
    expect(
      Array.from({ length: 1000 }, () => randomPosition(between)).filter(shows).length,
    ).toBeLessThan(200);
  },
);
