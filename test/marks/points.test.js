import { expect, test } from "vitest";
import { draw, inRow } from "../support/draw.js";
import { rayCast } from "../support/ray-cast.js";
import { subpaths } from "../support/read-svg.js";
import { box, collection, feature } from "../support/sample-files.js";

const FRAME = { width: 800, height: 800 };
const near = (position, digits = 1) => position.map((degrees) => expect.closeTo(degrees, digits));
const itemsOf = async (mark, view = {}) => (await draw({ view, marks: [mark] })).items(mark.mark);

test("dots are circles at their positions, the largest first unless sort is null", async () => {
  const data = inRow({ name: ["a", "b", "c"], v: [1, 9, 4] });
  const dots = await itemsOf({ mark: "dot", data, r: "v" });
  expect(dots.map((dot) => dot.tag + dot["data-name"])).toEqual(["circleb", "circlec", "circlea"]);
  expect(rayCast({}, FRAME, [dots[1].cx, dots[1].cy].map(Number))).toEqual(near([10, 0]));
  expect(
    (await itemsOf({ mark: "dot", data, r: "v", sort: null })).map((dot) => dot["data-name"]),
  ).toEqual(["a", "b", "c"]);
});

test("a channel is a constant, a column, an accessor or an array", async () => {
  const data = [
    { e: 1, n: 2, c: "red" },
    { e: 3, n: 4, c: "blue" },
  ];
  const looks = async (options) =>
    (await itemsOf({ mark: "dot", data, x: "e", y: "n", ...options })).map((dot) => [
      dot.cx,
      dot.fill,
      dot["stroke-width"],
    ]);
  const expected = await looks({ fill: "c", strokeWidth: "n" });
  expect(expected.map((dot) => dot.slice(1))).toEqual([
    ["#ff0000", "2"],
    ["#0000ff", "4"],
  ]);
  expect(
    await looks({ x: (d) => d.e, fill: (d) => d.c, strokeWidth: (_, i) => 2 + 2 * i }),
  ).toEqual(expected);
  expect(
    await looks({ x: Float32Array.of(1, 3), fill: ["red", "blue"], strokeWidth: [2, 4] }),
  ).toEqual(expected);
  await expect(looks({ fill: ["red"] })).rejects.toThrow(
    "marks[0].fill: it has 1 values, but marks[0].data has 2 rows.",
  );
});

test.each([
  [{ v: 2 }, "b"],
  [{ name: ["a", "c"] }, "ac"],
  [{ v: { gt: 0, lte: 2 } }, "b"],
  [{ v: { gte: 2 }, name: { not: "c" } }, "b"],
  [{ v: null }, "d"],
  [{ day: { lt: "2020-01-03" } }, "ab"],
  ["v", "bc"],
  [(d) => d.v === 0, "a"],
])("the filter %j keeps %s", async (filter, names) => {
  const data = inRow({
    name: [..."abcd"],
    v: [0, 2, 3, null],
    day: [1, 2, 3, 4].map((day) => `2020-01-0${day}`),
  });
  for (const mark of ["dot", "geo", "text"])
    expect(
      (await itemsOf({ mark, data, filter })).map((item) => item["data-name"]).join(""),
      mark,
    ).toBe(names);
});

test("a tooltip is a column, a template or a function, and stays text", async () => {
  const titleOf = async (title) =>
    (await itemsOf({ mark: "dot", data: inRow({ name: ["<a>"], v: [12345.5] }), r: "v", title }))[0]
      .title;
  expect(await titleOf(undefined)).toBe("<a>\nv: 12,345.5");
  expect(await titleOf("{name} & {v}")).toBe("<a> & 12,345.5");
  expect(await titleOf((d) => d.name.length)).toBe("3");
  await expect(titleOf("nmae")).rejects.toThrow('Did you mean "name"?');
});

test("given polygons or countries, dots sit on their centres", async () => {
  const data = collection(feature("MultiPolygon", [[box(10, -5, 30, 5)], [box(-40, 0, -39, 1)]]));
  const positionOf = async (data) =>
    rayCast(
      {},
      FRAME,
      (await itemsOf({ mark: "dot", data })).flatMap(({ cx, cy }) => [Number(cx), Number(cy)]),
    );
  expect(await positionOf(data)).toEqual(near([20, 0]));
  expect(await positionOf([{ country: "France" }])).toEqual(
    [2.5, 46.7].map((degrees) => expect.closeTo(degrees, -0.3)),
  );
});

test("a vector points along its bearing on the ground, and a spike up the frame", async () => {
  const [view, data] = [{ center: [0, 70], roll: 30 }, [{ lon: 50, lat: 60 }]];
  const [vector] = await itemsOf({ mark: "vector", data, length: 20, rotate: 90 }, view);
  const [line] = subpaths(vector.element);
  const [from, to] = [line[2], line[1]].map((point) => rayCast(view, FRAME, point));
  expect([to[0] - from[0] > 4, Math.abs(to[1] - from[1]) < 0.1]).toEqual([true, true]);

  const [spike] = await itemsOf({ mark: "spike", data, length: 50 }, view);
  const [[base, , tip]] = subpaths(spike.element);
  expect([tip[0] - base[0], tip[1] - base[1]]).toEqual(near([0, -50], 0));
  expect(rayCast(view, FRAME, base)).toEqual(near([50, 60], 0));
});

test("each named source gets its own accent, and keeps it in every mark", async () => {
  const data = { a: inRow({ v: [1] }), b: inRow({ v: [2] }), c: inRow({ v: [3] }) };
  const marks = [
    { mark: "dot", data: "c", fill: "teal" },
    ...["a", "b", "a"].map((name) => ({ mark: "dot", data: name })),
  ];
  const { svg } = await draw({ data, marks });
  expect(Array.from(svg.matchAll(/<circle[^>]* fill="(#\w+)"/g), ([, fill]) => fill)).toEqual([
    "#008080",
    "#d6402b",
    "#2b3f9e",
    "#d6402b",
  ]);
});
