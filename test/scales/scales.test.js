import { rgb } from "d3-color";
import * as chromatic from "d3-scale-chromatic";
import { expect, test } from "vitest";
import { draw, inRow } from "../support/draw.js";

async function dots(channel, values, scales, warnings) {
  const drawn = await draw(
    { marks: [{ mark: "dot", data: inRow({ v: values }), [channel]: "v", sort: null }], ...scales },
    warnings,
  );
  return { ...drawn, dots: drawn.items("dot") };
}

/** On a ramp from black to white, a colour tells the place on the scale. */
async function placesOf(values, color) {
  const drawn = await dots("fill", values, { color: { range: ["black", "white"], ...color } });
  return drawn.dots.map(({ fill }) => rgb(fill).r / 255);
}

test.each([
  [{}, [10, 20, 50], [0, 0.25, 1]],
  [{ type: "sqrt" }, [0, 25, 100], [0, 0.5, 1]],
  [{ type: "pow", exponent: 2 }, [0, 5, 10], [0, 0.25, 1]],
  [{ type: "log" }, [1, 10, 1000], [0, 1 / 3, 1]],
  [{ type: "symlog" }, [-9, 0, 99], [0, 1 / 3, 1]],
  [{}, ["2020-01-01", "2020-01-02", "2020-01-05"].map((day) => new Date(day)), [0, 0.25, 1]],
  [{ type: "time", domain: ["2020-01-01", "2020-01-11"] }, [new Date("2020-01-03")], [0.2]],
  [{ type: "diverging" }, [-1, 0, 4], [0.375, 0.5, 1]],
  [{ pivot: 10 }, [0, 10, 15], [0, 0.5, 0.75]],
  [{ domain: [0, 100] }, [25, 200], [0.25, 1]],
  [{ reverse: true }, [0, 1, 4], [1, 0.75, 0]],
  [{ nice: true }, [3, 97], [0.03, 0.97]],
  [{ zero: true }, [50, 100], [0.5, 1]],
])("%j places %j", async (color, values, places) => {
  expect(await placesOf(values, color)).toEqual(places.map((place) => expect.closeTo(place, 2)));
});

const RGB = ["#ff0000", "#00ff00", "#0000ff"];

test.each([
  [{ type: "quantile" }, [1, 2, 3, 4, 100, 1000], [0, 0, 1, 1, 2, 2]],
  [
    { type: "quantile" },
    [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 30, 40],
    [0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 2, 2],
  ],
  [{ type: "quantile" }, [0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 9], [0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2]],
  [{ type: "quantize" }, [0, 29, 31, 90], [0, 0, 1, 2]],
  [{ type: "threshold", domain: [5, 10] }, [4, 5, 9, 10], [0, 1, 1, 2]],
  [{ type: "ordinal" }, [30, 10, 20], [2, 0, 1]],
  [{ domain: ["b", "c", "a"] }, ["a", "b", "c"], [2, 0, 1]],
])("%j sorts %j into classes", async (color, values, classes) => {
  const drawn = await dots("fill", values, { color: { range: RGB, ...color } });
  expect(drawn.dots.map(({ fill }) => RGB.indexOf(fill))).toEqual(classes);
});

test("the type and the scheme follow from the values", async () => {
  const fills = async (values, color) =>
    (await dots("fill", values, { color })).dots.map(({ fill }) => fill);
  const hex = (css) => rgb(css).formatHex();
  expect(await fills(["b", "a", "b"])).toEqual(
    [1, 0, 1].map((i) => chromatic.schemeObservable10[i]),
  );
  expect(await fills(["tomato", "#123456"])).toEqual(["#ff6347", "#123456"]);
  expect(await fills([0, 1, 4], { scheme: "Blues" })).toEqual(
    [0, 0.25, 1].map((at) => hex(chromatic.interpolateBlues(at))),
  );
  expect(await fills([0, 8], { scheme: "rdbu" })).toEqual(
    [0.5, 1].map((at) => hex(chromatic.interpolateRdBu(at))),
  );
});

test("a value that a scale cannot place is no data, in the legend too", async () => {
  const { dots: drawn, legends } = await dots("fill", [0, 1, 10, 100, null], {
    color: { type: "log", unknown: "pink" },
  });
  expect(drawn.map(({ fill }) => fill === "#ffc0cb")).toEqual([true, false, false, false, true]);
  expect(legends).toEqual([["v", "1", "10", "100", "No data"]]);
});

test("radii go by area, and none is drawn at zero or below", async () => {
  const warnings = [];
  const { dots: drawn, legends } = await dots(
    "r",
    [4, 0, 16, -1, 100, null],
    { r: { range: [0, 20] } },
    warnings,
  );
  expect(drawn.map(({ r }) => Number(r))).toEqual([4, 8, 20]);
  expect(legends[0]).toEqual(
    ["v", "20", "40", "60", "80", "100"].filter((text) => legends[0].includes(text)),
  );
  expect(legends[0].at(-1)).toBe("100");
  expect(warnings).toEqual(["marks[0].data: 1 row has no size to be drawn with: row 6."]);
});

test("clamp holds a size within its range", async () => {
  const radii = async (clamp) =>
    (await dots("r", [400], { r: { domain: [0, 100], range: [0, 10], clamp } })).dots[0].r;
  expect([await radii(false), await radii(true)]).toEqual(["20", "10"]);
});

test("opacity and length run from zero", async () => {
  expect((await dots("opacity", [2, 8])).dots.map((dot) => dot["fill-opacity"])).toEqual([
    "0.19",
    "0.75",
  ]);
  const { items } = await draw({
    marks: [{ mark: "spike", data: inRow({ v: [10, 5] }), length: "v" }],
    length: { range: [0, 80] },
  });
  expect(items("spike").map(({ d }) => Number(/l[^,]*,0 3-(\d+)/.exec(d)[1]))).toEqual([80, 40]);
});

test("marks share a scale, and colours and symbols of one column share a legend", async () => {
  const marks = [
    ["a", "b"],
    ["b", "c"],
  ].map((v) => ({ mark: "dot", data: inRow({ v }), fill: "v", symbol: "v" }));
  expect((await draw({ marks })).legends).toEqual([["v", "a", "b", "c"]]);
  expect(
    (await draw({ marks, color: { legend: false }, symbol: { legend: false } })).legends,
  ).toEqual([]);
});

test.each([
  [
    [1, 2],
    { scheme: "bleus" },
    'color.scheme: there is no scheme called "bleus". Did you mean "blues"?',
  ],
  [[1, 2], { range: ["red", "blu"] }, 'color.range[1]: "blu" is not a colour.'],
  [[1, 2], { type: "log", domain: [0, 5] }, "color.domain: a log scale cannot reach 0."],
  [["a", "b"], { type: "linear" }, 'color: column "v" holds text, such as "a", and not numbers.'],
  [["1", "2", "3", "tbc"], {}, 'row 4 has "tbc"'],
])("%j with %j is refused", async (values, color, message) => {
  await expect(dots("fill", values, { color }, [])).rejects.toThrow(message);
});

test("numbers and text cannot share the colour scale", async () => {
  const data = inRow({ size: [1, 2], kind: ["a", "b"] });
  const marks = ["size", "kind"].map((fill) => ({ mark: "dot", data, fill }));
  await expect(draw({ marks })).rejects.toThrow('the numbers of "size" and the text of "kind"');
});

test("thresholds that are not given divide values which all lie above zero", async () => {
  const marks = [{ mark: "dot", data: inRow({ size: [5, 50, 95] }), fill: "size" }];
  const { items } = await draw({ marks, color: { type: "threshold" } });
  expect(new Set(items("dot").map(({ fill }) => fill)).size).toBe(3);
});

test("a legend of counts has no fractions", async () => {
  const { legends } = await draw({
    marks: [{ mark: "dot", data: inRow({ n: [1, 2] }), fill: "n" }],
  });
  expect(legends).toEqual([["n", "1", "2"]]);
});
