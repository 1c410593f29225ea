import { expect, test } from "vitest";
import { columnOfValues } from "../../src/io/columns.ts";
import { suggestScale } from "../../src/scales/suggest-scale.ts";

const series = (valueAt) => Array.from({ length: 40 }, (_, i) => valueAt(i));

test.each([
  ["even values", series((i) => i), undefined],
  ["a few values", [1, 2, 1000], undefined],
  ["a long tail", series((i) => 1.3 ** i), "log"],
  ["a long tail with zeros", series((i) => Math.floor(1.3 ** i) - 1), "symlog"],
  ["gains and losses", series((i) => i - 15), "diverging"],
  ["losses and one huge gain", series((i) => (i ? i - 15 : 1e6)), "quantile"],
])("%s", (_, values, type) => {
  expect(suggestScale(columnOfValues("", values))?.type).toBe(type);
});
