import { expect, test } from "vitest";
import { MAX_RANGES, visibleRanges } from "../../src/gl/ranges.ts";

const mesh = { batchStarts: Uint32Array.from({ length: 1001 }, (_, i) => 3 * i) };

test("neighbouring batches make one range", () => {
  expect(visibleRanges(mesh, (_, batch) => [2, 3, 7].includes(batch))).toEqual([
    { offset: 6, count: 6 },
    { offset: 21, count: 3 },
  ]);
});

test("scattered batches are all covered by few ranges, which skip the widest gap", () => {
  const isWanted = (batch) => batch % 2 === 0 && (batch < 200 || batch > 800);
  const ranges = visibleRanges(mesh, (_, batch) => isWanted(batch));
  const isDrawn = (batch) =>
    ranges.some(({ offset, count }) => 3 * batch >= offset && 3 * batch < offset + count);
  expect(ranges).toHaveLength(MAX_RANGES);
  expect([...Array(1000).keys()].filter((batch) => isWanted(batch) && !isDrawn(batch))).toEqual([]);
  expect(isDrawn(500)).toBe(false);
});
