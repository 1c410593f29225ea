import { expect, test } from "vitest";
import { draw } from "../support/draw.js";
import { box } from "../support/sample-files.js";

test("a function's layers are drawn as they are given, with no scale or legend", async () => {
  const beacons = async ({ rows }) => {
    const points = (await rows("towns")).map(({ e, n }) => [e, n]);
    return [
      { kind: "fills", polygons: [[box(0, 0, 9, 9)]], fill: "teal" },
      { kind: "lines", lines: [points], stroke: "navy" },
      { kind: "symbols", points, r: [9, 4], fill: ["red", "blue"], title: ["A", "B"] },
      { kind: "text", points, text: ["α", "β"] },
    ];
  };
  const { items, legends, svg } = await draw({
    data: {
      towns: [
        { e: 0, n: 0 },
        { e: 20, n: 5 },
      ],
    },
    marks: [beacons],
  });
  expect(items("beacons")).toMatchObject([
    { tag: "path", fill: "#008080" },
    { tag: "path", stroke: "#000080" },
    { tag: "circle", r: "9", fill: "#ff0000", title: "A" },
    { tag: "circle", r: "4", fill: "#0000ff", title: "B" },
  ]);
  expect([legends, svg.includes(">β</text>")]).toEqual([[], true]);
});

test("a bad layer is named", async () => {
  await expect(draw({ marks: [() => [{ kind: "line" }]] })).rejects.toThrow(
    /^marks\[0\].layers\[0\].kind: .*Did you mean "lines"/,
  );
});
