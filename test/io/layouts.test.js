import { expect, test } from "vitest";
import { findColumn } from "../../src/io/table.ts";
import { read, rowsOf } from "../support/sample-files.js";

const readLines = (lines, options) => read(`${lines.join("\n")}\n`, options);

test.each([
  ["58.1 [56–60]", 58.1],
  ["58.1 (56.0 to 60.2)", 58.1],
  ["-3 ± 0.5", -3],
  ["1,234,567[3]", 1234567],
  ["12[a][note 2]", 12],
  ["12*", 12],
  ["12 (2019 est.)", 12],
  ["11.5 bp", 11.5],
  ["<2.5", 2.5],
  ["≥ 99%", 99],
  ["c. 400", 400],
  ["No Data", null],
  [": c", null],
])("%s is the number %s", async (cell, value) => {
  expect(rowsOf(await readLines(["name\tvalue", "a\t1.5", `b\t${cell}`]))[1].value).toBe(value);
});

test.each([[["<5", ">5"]], [["5 s", "7 s"]], [["3", "5 m"]], [["<5", "5-10"]]])(
  "%j stay words",
  async (cells) => {
    const { table } = await readLines(["name,value", ...cells.map((cell) => `a,${cell}`)]);
    expect(table.columns[1].type).toBe("text");
  },
);

test("one cause in many columns gets one warning", async () => {
  const { notes } = await readLines([
    "n,a,b,c",
    "p,1,2,3",
    "q,4,5,6",
    "r,7,8,9",
    "s,1,2,3",
    "t,tba,tba,tba",
  ]);
  expect(notes).toEqual([
    expect.stringMatching(/^Column "a".* 2 more columns are like it: "b", "c"\.$/),
  ]);
});

const GROUPED = [",Men,,Women,", "Country,2019,2020,2019,2020", "Chad,1,2,3,4", "Peru,5,6,7,8"];

test("a group's name is joined to each of its columns", async () => {
  expect(rowsOf(await readLines(GROUPED))[0]).toEqual({
    Country: "Chad",
    "Men 2019": 1,
    "Men 2020": 2,
    "Women 2019": 3,
    "Women 2020": 4,
  });
});

test("the options take one row for the header", async () => {
  expect(Object.keys(rowsOf(await readLines(GROUPED, { skip: 1, header: true }))[0])).toContain(
    "2019 2",
  );
});

test("names that differ are kept under their group, which is an alias", async () => {
  const { table } = await readLines([
    ",Population,",
    "Country,Urban,Rural",
    "Chad,1,2",
    "Peru,3,4",
  ]);
  expect(table.columns.map(({ name }) => name)).toEqual(["Country", "Urban", "Rural"]);
  expect(findColumn(table, "Population Rural").name).toBe("Rural");
});

test("a first row of data with a word in it is not taken for units", async () => {
  const { table } = await readLines([
    "Country,Value",
    "Chad,pending",
    "Peru,1",
    "Mali,2",
    "Togo,3",
  ]);
  expect(table.rowCount).toBe(4);
});

test("headings of sections and repeated headers are left out", async () => {
  const dataset = await readLines([
    "Rank,Country,Value",
    "1,Chad,5",
    "2,Mali,6",
    "Americas,,",
    "3,Peru,7",
    "Rank,Country,Value",
    "4,Cuba,8",
    "5,Haiti,1",
    "6,Chile,2",
  ]);
  expect(rowsOf(dataset).map(({ Rank }) => Rank)).toEqual([1, 2, 3, 4, 5, 6]);
  expect(dataset.notes).toEqual(['2 rows are taken for headings: "Americas", "Rank".']);
});

test("a row with too few packed keys is refused, since its values would shift", async () => {
  await expect(readLines(["unit,geo\\time\t2020", "PC,DE\t1", "FR\t2"])).rejects.toThrow(
    "row 3: its first cell has 1 key",
  );
});
