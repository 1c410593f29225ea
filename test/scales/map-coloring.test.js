import { expect, test } from "vitest";
import { colorGraph } from "../../src/scales/map-coloring.ts";
import { renderSVG } from "../../src/svg/export.ts";
import { featuresOf } from "../support/read-svg.js";
import { NAMES_WITH_LAND, SOURCE } from "../support/source-atlas.js";

test("in the political theme, no countries that share a point share a colour", async () => {
  const fills = new Map();
  for (const center of [
    [0, 90],
    [0, -90],
  ]) {
    const svg = await renderSVG({
      theme: "political",
      view: { center, projection: "orthographic" },
    });
    for (const { name, path } of featuresOf(svg)) fills.set(name, path.getAttribute("fill"));
  }
  expect([...fills.keys()].sort()).toEqual(NAMES_WITH_LAND.toSorted());
  expect(new Set(fills.values()).size).toBe(6);

  const owners = new Map();
  const clashes = new Set();
  for (const { name, polygons } of SOURCE) {
    for (const point of polygons.flatMap(({ coordinates }) => coordinates.flat()).map(String)) {
      const others = (owners.get(point) ?? []).filter((other) => other !== name);
      for (const other of others)
        if (fills.get(other) === fills.get(name)) clashes.add(`${name}, ${other}`);
      owners.set(point, [...others, name]);
    }
  }
  expect([...clashes]).toEqual([]);
});

test("more neighbours than colours still all differ", () => {
  const everyone = [0, 1, 2, 3, 4];
  const neighbours = everyone.map((self) => new Set(everyone.filter((other) => other !== self)));
  expect(new Set(colorGraph(neighbours, [0xff0000ff, 0x00ff00ff])).size).toBe(5);
});
