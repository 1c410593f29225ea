import { expect, test } from "vitest";
import { flight } from "../../src/view/motion.ts";
import { DEFAULT_VIEW } from "../../src/view/view.ts";

const viewOf = (view) => ({ ...DEFAULT_VIEW, ...view });

test("a flight goes the short way, and rises on the way", () => {
  const { at } = flight(
    viewOf({ center: [150, 0], zoom: 50 }),
    viewOf({ center: [-150, 0], zoom: 50 }),
  );
  expect(at(0)).toMatchObject({ center: [150, 0], zoom: expect.closeTo(50) });
  expect(Math.abs(at(0.5).center[0])).toBeCloseTo(180);
  expect(at(0.5).zoom).toBeLessThan(3);
  expect(at(1)).toMatchObject({ center: [expect.closeTo(-150), 0], zoom: expect.closeTo(50) });
});

test.each([{}, { zoom: 4096 }, { center: [180, 0] }, { center: [1e-5, 0], zoom: 4096 }])(
  "a flight to %j has a view at every moment",
  (to) => {
    const { at, durationMs } = flight(viewOf({}), viewOf(to));
    const views = [0, 0.3, 0.7, 1].map(at);
    expect(
      [durationMs, ...views.flatMap(({ center, zoom }) => [...center, zoom])].filter(
        (n) => !Number.isFinite(n),
      ),
    ).toEqual([]);
  },
);
