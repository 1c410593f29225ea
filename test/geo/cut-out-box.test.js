import { expect, test } from "vitest";
import { lineOutside, ringsOutside } from "../../src/geo/plane/cut-out-box.ts";
import { seeded } from "../support/random.js";
import { ringsHold } from "../support/read-svg.js";

const BOX = [30, 40, 60, 70];

const pointsOf = (ring) =>
  Array.from({ length: ring.length / 2 }, (_, i) => ring.slice(2 * i, 2 * i + 2));

test("a polygon loses what is in the box, and nothing else", () => {
  const between = seeded(1);
  for (let round = 0; round < 300; round++) {
    const rings = Array.from({ length: 1 + (round % 3) }, () =>
      Array.from({ length: 6 + 2 * (round % 5) }, () => between(0, 100)),
    );
    const kept = ringsOutside(rings, BOX).map(pointsOf);
    for (let i = 0; i < 50; i++) {
      const [x, y] = [between(0, 100), between(0, 100)];
      const isOutside = x < BOX[0] || x > BOX[2] || y < BOX[1] || y > BOX[3];
      expect(ringsHold(kept, [x, y]), `round ${round}`).toBe(
        isOutside && ringsHold(rings.map(pointsOf), [x, y]),
      );
    }
  }
});

test("a line through the box is cut in two, and one within it is gone", () => {
  expect(lineOutside([0, 50, 120, 50], BOX)).toEqual([
    [0, 50, 30, 50],
    [60, 50, 120, 50],
  ]);
  expect(lineOutside([35, 45, 55, 65], BOX)).toEqual([]);
});
