import { expect, test, vi } from "vitest";
import { compileScene } from "../../src/scene/compile/compile.ts";
import { withParams, withParamTexts } from "../../src/scene/edit/change-params.ts";
import { draw, inRow } from "../support/draw.js";

vi.mock("../../src/sql/embedded.ts", () => {
  throw new Error("DuckDB was loaded.");
});

const data = { rows: inRow({ name: ["Ash", "Birch", "Cedar"], year: [2000, 2001, 2001] }) };
const dots = (mark) => [{ mark: "dot", data: "rows", ...mark }];
const namesOf = async (params, mark) =>
  (await draw({ params, data, marks: dots(mark) })).items("dot").map((item) => item["data-name"]);

test("a filter on a parameter needs no DuckDB", async () => {
  expect(await namesOf({ y: 2001 }, { filter: { year: "$y" } })).toEqual(["Birch", "Cedar"]);
  expect(await namesOf({ y: 2001 }, { filter: { year: { lt: "$y" } } })).toEqual(["Ash"]);
  expect(await namesOf({ q: "DA" }, { filter: { name: { contains: "$q" } } })).toEqual(["Cedar"]);
  expect(await namesOf({ y: null }, { filter: { year: "$y" } })).toHaveLength(3);
});

test("parameters stand in channels, the view and the title", async () => {
  const written = {
    title: "In $year, for $5",
    params: { year: 2001, size: 7, column: "year", lon: 10 },
    view: { center: ["$lon", 0] },
    marks: dots({ r: "$size", fill: "$column" }),
  };
  const plain = {
    title: "In 2001, for $5",
    view: { center: [10, 0] },
    marks: dots({ r: 7, fill: "year" }),
  };
  expect((await draw({ data, ...written })).svg).toBe((await draw({ data, ...plain })).svg);
});

test("slips are named", async () => {
  await expect(namesOf({ year: 1 }, { r: "$yaer" })).rejects.toThrow(/marks\[0\]\.r.*"yaer".*year/);
  await expect(
    draw({ params: { a: 1 }, inputs: [{ input: "slider", param: "a" }] }),
  ).rejects.toThrow(/inputs\[0\].*"min" below/);
});

test("a change plans again only the marks that depend on it", async () => {
  const [steady, moving] = [vi.fn(() => 3), vi.fn(() => 3)];
  const marks = [...dots({ r: steady }), ...dots({ r: moving, filter: { year: "$y" } })];
  const previous = await compileScene({ params: { y: 2000 }, data, marks });
  await compileScene({ params: { y: 2001 }, data, marks }, { previous, hasSameData: true });
  expect([steady.mock.calls.length, moving.mock.calls.length]).toEqual([3, 6]);
});

test("a list stays a list, however it is set", () => {
  const scene = { params: { codes: ["AU"], years: [2000] } };
  expect(withParams(scene, { codes: "AUS" }).params.codes).toEqual(["AUS"]);
  const read = (name, text) => withParamTexts(scene, [[name, text]]).params[name];
  expect([read("codes", "1, US"), read("years", "1,2"), read("codes", '["a,b"]')]).toEqual([
    ["1", "US"],
    [1, 2],
    ["a,b"],
  ]);
});

test("a menu that offered All still does after a choice", async () => {
  const inputs = [{ input: "menu", param: "year", data: "rows" }];
  const scene = withParams({ params: { year: null }, inputs, data }, { year: 2001 });
  expect((await compileScene(scene)).inputs[0].options).toEqual([null, 2000, 2001]);
});
