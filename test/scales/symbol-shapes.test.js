import * as d3 from "d3-shape";
import { expect, test } from "vitest";
import { SYMBOL_NAMES, SYMBOL_SHAPES, shapeOutline } from "../../src/scales/symbol-shapes.ts";
import { distanceToRings } from "../support/read-svg.js";

const SYMBOLS = new Map(Object.entries(d3).map(([name, each]) => [name.toLowerCase(), each]));
const RADIUS = 4.5;

test.each(SYMBOL_NAMES.filter((name) => !["circle", "hexagon"].includes(name)))(
  "%s is d3's",
  (name) => {
    const theirs = [];
    const context = {
      moveTo: (x, y) => theirs.push([[x, y]]),
      lineTo: (x, y) => theirs.at(-1).push([x, y]),
      closePath() {},
      rect: (x, y, w, h) =>
        theirs.push([
          [x, y],
          [x + w, y],
          [x + w, y + h],
          [x, y + h],
        ]),
    };
    SYMBOLS.get(`symbol${name}`).draw(context, Math.PI * RADIUS ** 2);
    const ours = shapeOutline(SYMBOL_SHAPES[SYMBOL_NAMES.indexOf(name)], [0, 0], RADIUS, 0).map(
      (line) => Array.from({ length: line.length / 2 }, (_, i) => line.slice(2 * i, 2 * i + 2)),
    );
    for (const [points, rings] of [
      [ours, theirs],
      [theirs, ours],
    ])
      expect(Math.max(...points.flat().map((point) => distanceToRings(rings, point)))).toBeLessThan(
        0.15,
      );
  },
);
