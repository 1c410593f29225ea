import { expect, test } from "vitest";
import { draw } from "../support/draw.js";
import { elementsOf } from "../support/read-svg.js";

const PANEL = {
  country: ["Chad", "Mali", "Chad", "Mali"],
  year: [1990, 1990, 2000, 2000],
  v: [1, 5, 5, 9],
};

function facetsOf({ document }) {
  return elementsOf(document, "g")
    .filter((group) => group.hasAttribute("data-facet"))
    .map((group) => ({
      label: group.getAttribute("data-facet"),
      disc: ["cx", "cy", "r"].map((name) =>
        Number(elementsOf(group, "circle")[0].getAttribute(name)),
      ),
      fills: Object.fromEntries(
        elementsOf(group, "path").map((path) => [
          path.getAttribute("data-name"),
          path.getAttribute("fill"),
        ]),
      ),
    }));
}

test("a column gives a labelled panel for each value, with one scale and one legend", async () => {
  const marks = [{ mark: "sphere" }, { mark: "countries", data: PANEL, fill: "v" }];
  const drawn = await draw({ width: 900, height: 500, marks, facet: { by: "year" } });
  const [early, late] = facetsOf(drawn);
  expect([early.label, late.label, drawn.legends.length]).toEqual(["1990", "2000", 1]);
  expect([late.fills.Chad === early.fills.Mali, late.fills.Chad === early.fills.Chad]).toEqual([
    true,
    false,
  ]);
  expect(late.disc[0] - early.disc[0]).toBeGreaterThan(2 * early.disc[2]);
  expect(drawn.svg).toContain(">1990</text>");
  const ids = elementsOf(drawn.document).flatMap((element) => element.getAttribute("id") || []);
  expect(new Set(ids).size).toBe(ids.length);
});

test("a list of views gives both hemispheres", async () => {
  const views = [
    { label: "West", center: [-100, 0] },
    { label: "East", country: "India" },
  ];
  const [west, east] = facetsOf(
    await draw({ view: { projection: "orthographic" }, facet: { views, columns: 1 } }),
  );
  expect(["Mexico", "India"].map((name) => [name in west.fills, name in east.fills])).toEqual([
    [true, false],
    [false, true],
  ]);
  expect(west.disc[0]).toBe(east.disc[0]);
});

test("a column that no data has is an error", async () => {
  await expect(
    draw({ marks: [{ mark: "countries", data: PANEL }], facet: { by: "yr" } }),
  ).rejects.toThrow(/^facet.by: .*"country", "year", "v"/);
});
