import { expect, test } from "vitest";
import { draw, vega } from "../support/draw.js";
import { featuresOf } from "../support/read-svg.js";
import { box, collection, feature } from "../support/sample-files.js";

const byName = (items) => Object.fromEntries(items.map((item) => [item["data-name"], item]));

test("all of gapminder's rows match, and each country tells its value", async () => {
  const { items, legends } = await draw({
    marks: [{ mark: "countries", data: vega("gapminder-health-income.csv"), fill: "income" }],
  });
  const { Chad, Somaliland, Greenland } = byName(items("countries"));
  expect(Chad).toMatchObject({
    "data-code": "TCD",
    "data-value": "2191",
    title: "Chad\nincome: 2191",
  });
  expect(Somaliland["data-value"]).toBe("624");
  expect([Greenland["data-value"], Greenland.fill]).toEqual([undefined, "#bfc3c7"]);
  expect(legends[0]).toEqual(expect.arrayContaining(["income", "No data"]));
});

const PANEL = {
  country: ["Chad", "Chad", "Chad", "Chad", "Mali", "World"],
  year: [1, 2, 3, 4, 1, 1],
  v: [1, 8, 3, null, 5, 1e9],
};

async function valuesOf(options, warnings = []) {
  const { items } = await draw(
    { marks: [{ mark: "countries", data: PANEL, fill: "v", ...options }] },
    warnings,
  );
  const { Chad, Mali } = byName(items("countries"));
  return [Chad, Mali].map((country) => country["data-value"]);
}

test.each([
  ["count", 4, 1],
  ["sum", 12, 5],
  ["mean", 4, 5],
  ["median", 3, 5],
  ["min", 1, 5],
  ["max", 8, 5],
])("reduce: %s", async (reduce, chad, mali) => {
  expect(await valuesOf({ reduce })).toEqual([chad, mali].map(String));
});

test("repeated rows are reported, and a filter picks among them", async () => {
  const warnings = [];
  await valuesOf({ data: { country: PANEL.country, v: PANEL.v } }, warnings);
  expect(warnings).toEqual([
    expect.stringContaining('aggregate is left out: "World"'),
    expect.stringMatching(/several rows.*Chad.*"reduce"/),
  ]);
  expect(await valuesOf({ filter: { year: 2 } })).toEqual(["8", undefined]);
});

test("under a filter the scale spans all rows, but for those that are no country", async () => {
  const { legends } = await draw(
    { marks: [{ mark: "countries", data: PANEL, fill: "v", filter: { year: 1 } }] },
    [],
  );
  expect(legends[0].slice(-2)).toEqual(["8", "No data"]);
});

test("highlight fills its countries, or outlines them where the fill is data", async () => {
  const plain = byName(
    (await draw({ marks: [{ mark: "countries", highlight: ["chad", "MLI"] }] })).items("countries"),
  );
  expect([plain.Chad.fill === plain.Mali.fill, plain.Chad.fill === plain.Niger.fill]).toEqual([
    true,
    false,
  ]);
  const { svg } = await draw(
    { marks: [{ mark: "countries", data: PANEL, fill: "v", highlight: "Chad" }] },
    [],
  );
  expect(svg.match(/stroke-width="2"/g)).toHaveLength(1);
  await expect(draw({ marks: [{ mark: "countries", highlight: ["Chadd"] }] })).rejects.toThrow(
    /^marks\[0\].highlight\[0\]: .*Did you mean Chad/,
  );
});

test("a user's map is coloured by its own columns, even one that is named like a colour", async () => {
  const map = collection(
    ...[3, 9].map((gold, i) => feature("Polygon", [box(10 * i, 0, 10 * i + 9, 9)], { gold })),
  );
  const { svg } = await draw({ map, marks: [{ mark: "countries", fill: "gold" }] });
  expect(featuresOf(svg).map(({ path }) => path.getAttribute("data-value"))).toEqual(["3", "9"]);
});

test("a misspelt column is an error that lists the real ones", async () => {
  await expect(valuesOf({ fill: "yaer" })).rejects.toThrow(
    'marks[0].fill: in marks[0].data there is no column called "yaer". Did you mean "year"? The columns are "country", "year", "v".',
  );
});
