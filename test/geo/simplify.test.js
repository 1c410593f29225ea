import { expect, test } from "vitest";
import { simplify } from "../../src/geo/lod/simplify.ts";
import { gridLonLat, quantize } from "../../src/geo/sphere/grid.ts";
import { TopologyBuilder } from "../../src/geo/topology/share-arcs.ts";
import { seeded } from "../support/random.js";
import { distanceToRings } from "../support/read-svg.js";

const TOLERANCE_DEG = 0.01;

function simplified(line) {
  const builder = new TopologyBuilder(1);
  builder.addLine(0, line.flat().map(quantize));
  const { points } = simplify(builder.finish(), (TOLERANCE_DEG * Math.PI) / 180);
  return Array.from({ length: points.length / 2 }, (_, i) => gridLonLat(points, i));
}

test("a walk that doubles back stays within the tolerance", () => {
  const between = seeded(9);
  for (let round = 0; round < 200; round++) {
    // At the equator, and this small, degrees are a plane.
    const [wide, high] = [between(0.002, 0.03), between(0.0001, 0.03)];
    const walk = [[0, 0]];
    while (walk.length < 200)
      walk.push([walk.at(-1)[0] + between(-wide, wide), walk.at(-1)[1] + between(-high, high)]);
    const kept = simplified(walk);
    const thereAndBack = [...kept, ...kept.toReversed()];
    expect(Math.max(...walk.map((point) => distanceToRings([thereAndBack], point)))).toBeLessThan(
      1.001 * TOLERANCE_DEG,
    );
  }
});

test("a nearly straight line keeps only its ends", () => {
  expect(
    simplified(Array.from({ length: 100 }, (_, i) => [i / 100, (i % 2) * 0.004])),
  ).toHaveLength(2);
});
