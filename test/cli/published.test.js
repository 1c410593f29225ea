import { describe, expect, test } from "vitest";
import { STATE_FIPS } from "../../src/atlas/match/code-systems.ts";
import { byCode, fixture, run, runOn } from "../support/run-command.js";

const FLAT = "--projection equal-earth";
const published = (line) => run(fixture("published"), `${line} ${FLAT}`);

/** Each row has the arguments, some values that must be drawn, the number of places, and each warning. */
const CASES = [
  ["years-descending.csv --fill Value", { CHN: 9, IND: 14, BRA: 3 }, 3],
  ["owid-years-unsorted.csv --fill Lifespan", { CHN: 77, FRA: 81, USA: 76 }, 3],
  ["weo-subjects.tsv --fill 2020", { CHN: 24, FRA: 4 }, 2, /"Units".*--filter "Units=Dollars"/],
  ['weo-subjects.tsv --fill 2020 --filter "Units=Dollars"', { CHN: 14, FRA: 3 }, 2],
  ["us-states.csv --fill Value", { "US-AL": 1, "US-GA": 4 }, 11],
  ["us-states.csv --fill Value --country-column Postal", { "US-AL": 1, "US-GA": 4 }, 11],
  ["us-states-codes.csv --fill value", { "US-CA": 2, "US-IN": 6 }, 10],
  [
    "state-fips.csv --fill rate",
    { "US-AZ": 5.5, "US-CO": 6.5, "US-FL": 7.5, "US-NY": 1, "US-TX": 2 },
    5,
  ],
  ["ioc-codes.csv --fill medals", { BHR: 4, DEU: 20, NLD: 15 }, 9],
  ["region-micronesia.csv --fill Value", { FSM: 20 }, 4, /^3 aggregates/],
  ["fao-china.csv --fill Value", { CHN: 100, TWN: 25, HKG: 5 }, 14, /^1 aggregate.*"China"/],
  ["code-name-conflict.csv --fill people", { RUS: 150, REU: 1 }, 5, /conflict: "Reunion" and "RU"/],
  [
    "official-names.csv --fill Value",
    {
      BOL: 18,
      VEN: 19,
      TZA: 20,
      IRN: 22,
      CHN: 23,
      TUR: 24,
      COD: 25,
      KOR: 27,
      HKG: 28,
      PSE: 29,
      VIR: 30,
    },
    27,
    /"Korea".*South Korea/,
    /^3 places have several rows/,
  ],
  ["owid-kosovo.csv --fill Value", { Kosovo: 4, FSM: 5 }, 7, /^2 aggregates.*"Africa", "World"/],
  ['wiki-paste.tsv --fill "Growth (%)"', { FRA: -1.5, GRL: 0.5, JPN: -0.5, IND: 5.5 }, 10],
  ["wiki-paste.tsv --fill Population", { DEU: 2345678 }, 10],
  ["somalia.csv --fill value", { Somaliland: 1, "Northern Cyprus": 2 }, 4],
  ["somalia.csv --fill value --borders iso", { SOM: 1, CYP: 2 }, 4],
  ["overseas.csv --fill value", { GUF: 90, REU: 80, FRA: 1 }, 8],
  [
    "cities.csv --fill visitors",
    { Paris: 10, Tokyo: 20, Singapore: 30, London: 15, Nairobi: 5 },
    0,
    /"Paris" \(France\)/,
  ],
  ["cpi-scores.csv --fill Score", { DNK: 81, KOR: 60 }, 6],
  ["weo-codes.tsv --fill 2020", { AFG: 1.5, CAN: 4.5, KOR: 7.5 }, 7],
  ["undata-footnotes.csv --fill Value", { AFG: 11.5 }, 6, /^4 rows below the table/],
  ["ragged-long-note.csv --fill Value", { TCD: 1, MLI: 11 }, 11, /too few cells/],
  ["eurostat.tsv --fill 2022", { DEU: 11.5, GRC: 21.5 }, 3, /^3 cells have flags/, /"EU27_2020"/],
  ["eurostat-flags.csv --fill 2022", { DEU: 11.5, GRC: 21.5 }, 6, /^1 cell has a flag/],
  ['two-row-header.csv --fill "Index of wellbeing"', { JPN: 0.9 }, 3, /^Rows 1 to 3/],
  ["two-row-header.csv --fill Lifespan", { JPN: 84 }, 3, /^Rows 1 to 3/],
  ["unicef-header.csv --fill 2018.5", { TCD: 10.3 }, 3],
  ["databank.csv --fill 2019", { PER: 3.5 }, 2, /^2 rows below the table/],
  ["no-data.csv --fill 2020", { PER: 2.6 }, 5],
  ["less-than.csv --fill Value", { JPN: 2.5 }, 7, /^2 cells give only a bound/],
  ["gho-interval.csv --fill Value", { TCD: 58.1 }, 4],
  ["repeated-unmatched.csv --fill Value", { KOR: 20 }, 7, /^1 aggregate.*"World"\.$/, /"Korea"/],
  ["wb-aggregates-hide.csv --fill Value", { IRN: 22 }, 17, /^5 aggregates/],
  ["wb-empty-year.csv --fill 2020", {}, 0, /titles/, /"2020" is empty.*"2019"/],
  ['wb-empty-year.csv --fill 2019 --country-column "Country Code"', { PER: 2.5 }, 3, /titles/],
  ["jhu.csv --fill 3/1/20 --reduce sum", { CAN: 50, PER: 10 }, 3],
];

test.each(CASES.map(([line, ...rest]) => [line, rest]))(
  "%s",
  async (line, [expected, count, ...patterns]) => {
    const { values, warnings } = await published(line);
    expect(values).toMatchObject(expected);
    expect(Object.keys(byCode(values))).toHaveLength(count);
    expect(warnings).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
  },
);

test("continents colour their countries", async () => {
  const { values, warnings } = await published("continents.csv --fill v");
  expect(values).toMatchObject({ NAM: 5, SAU: 6, DEU: 7, CAN: 1, BRA: 2, AUS: 3 });
  expect(warnings).toEqual([expect.stringContaining("holds continents")]);
});

test("cities beside their countries are drawn at the cities", async () => {
  const { items, warnings } = await run(
    fixture("published"),
    "cities-country.csv --r visitors --projection equirectangular --center 0,0",
  );
  const positions = Object.fromEntries(
    items("dot").map((dot) => [
      dot["data-name"],
      [(dot.cx - 400) / (768 / 360), (400 - dot.cy) / (768 / 360)],
    ]),
  );
  const near = (...degrees) => degrees.map((each) => expect.closeTo(each, 0));
  expect(positions).toEqual({
    Paris: near(2.35, 48.85),
    Lyon: near(4.85, 45.75),
    Tokyo: near(139.7, 35.7),
    Nairobi: near(36.8, -1.3),
  });
  expect(warnings).toEqual([]);
});

test("a bare list picks its countries out, on one line or on many", async () => {
  const pickedIn = ({ items }) =>
    items("countries").flatMap((item) =>
      item["data-code"] &&
      item.fill &&
      item.fill !== items("countries").find((each) => each["data-code"] === "DEU").fill
        ? item["data-code"]
        : [],
    );
  const line = await published("visited-line.txt");
  expect(new Set(pickedIn(line))).toEqual(new Set(["FRA", "ESP", "ITA", "JPN", "KEN", "PER"]));
  expect(line.warnings).toEqual([]);
  expect(new Set(pickedIn(await runOn(["France", "Spain", "Peru"], FLAT)))).toEqual(
    new Set(["FRA", "ESP", "PER"]),
  );
});

describe("which row", () => {
  test("the legend names the year, and spans only what is shown", async () => {
    const { legends } = await published("hidden-rows-scale.csv --fill Inflation");
    expect(legends).toEqual([
      ["Inflation", "2020", "2", "3", "4", "5", "6", "7", "8", "9", "No data"],
    ]);
  });

  test("the legend names the series", async () => {
    expect((await published("weo-subjects.tsv --fill 2020")).legend).toContain("Parity dollars");
    expect(
      (await published("weo-subjects.tsv --fill 2020 --filter Units=Dollars")).legend,
    ).toContain("Output · Dollars");
  });

  const UNEVEN = ["Country,Year,Value", "Chad,2019,1", "Chad,2020,", "Peru,2021,3", "Peru,2001,4"];

  test.each(["--fill Value", "--r Value"])(
    "with %s, each place shows its own latest value",
    async (flags) => {
      const { legend, items } = await runOn(UNEVEN, `${flags} ${FLAT}`);
      expect(legend).toContain("2019–2021");
      const titles = items(flags === "--r Value" ? "dot" : "countries").map(({ title }) => title);
      expect(titles.filter((title) => /^(Chad|Peru)/.test(title)).sort()).toEqual([
        "Chad\nValue: 1\nYear: 2019",
        "Peru\nValue: 3\nYear: 2021",
      ]);
    },
  );

  test.each([
    ["dates", "Date", "2020-03-01", "2019-12-31"],
    ["quarters", "TIME_PERIOD", "2020-Q2", "2020-Q1"],
    ["months", "Month", "2020M11", "2020M02"],
    ["named months", "Period", "Feb 2020", "Dec 2019"],
    ["spans", "Year", "2016-2018", "1999-2001"],
    ["a year and a month", "Year,Month", "2020,10", "2020,9"],
  ])("%s are ordered", async (_, header, later, earlier) => {
    const lines = [
      `Country,${header},Value`,
      `Chad,${later},1`,
      `Chad,${earlier},2`,
      `Peru,${later},3`,
      `Peru,${earlier},4`,
    ];
    expect(await runOn(lines, `--fill Value ${FLAT}`)).toMatchObject({
      values: { TCD: 1, PER: 3 },
      warnings: [],
    });
  });

  const LONG = [
    "Country,Sex,Age,Year,Value,Note",
    ...["Chad", "Peru"].flatMap((country, i) =>
      ["F,old", "F,young", "M,old", "M,young"].flatMap((series, j) =>
        [2021, 2020].map(
          (year) => `${country},${series},${year},${100 * i + 10 * j + (year % 10)},n${j}`,
        ),
      ),
    ),
  ];

  test("a series of two columns is that of the last row, and its filters pick the others", async () => {
    const { values, warnings, legend } = await runOn(LONG, `--fill Value ${FLAT}`);
    expect(values).toEqual({ TCD: 31, PER: 131 });
    expect(legend).toContain("M · young · 2021");
    const filters = /give (--filter "[^"]+" --filter "[^"]+")/.exec(warnings[0])[1];
    expect(await runOn(LONG, `--fill Value ${filters} ${FLAT}`)).toMatchObject({
      values: { TCD: 1, PER: 101 },
      warnings: [],
    });
  });

  test("a place without the chosen series has no value", async () => {
    const { values } = await runOn(
      ["Country,Unit,Value", "Chad,kg,1", "Mali,kg,5", "Chad,t,2"],
      `--fill Value ${FLAT}`,
    );
    expect(values).toEqual({ TCD: 2 });
  });

  test("a stray duplicate is no series, and does not hide the years", async () => {
    const rows = ["Chad", "Peru", "Mali", "Cuba"].flatMap((name, i) =>
      [2020, 2010, 2000].map((year) => `${name},area ${i},${year},${year + i}`),
    );
    const { values, warnings } = await runOn(
      ["Country,Area,Year,Value", ...rows, "Cuba,area 9,2000,7"],
      `--fill Value ${FLAT}`,
    );
    expect(byCode(values)).toEqual({ TCD: 2020, PER: 2021, MLI: 2022, CUB: 2023 });
    expect(warnings).toEqual([]);
  });

  test("a reducer says what it combines", async () => {
    const { legend, warnings } = await runOn(LONG, `--fill Value --reduce sum ${FLAT}`);
    expect(legend).toContain("2020–2021");
    expect(warnings).toEqual([expect.stringContaining("are all combined")]);
  });

  test("an offered filter is quoted for a shell", async () => {
    const { warnings } = await runOn(
      ["Country,Unit,Value", "Chad,it's $1,1", "Chad,t,2"],
      "--fill Value",
    );
    expect(warnings[0]).toContain(String.raw`--filter 'Unit=it'\''s $1'`);
  });

  test("a filter can be repeated, and must find its value", async () => {
    const both = await runOn(UNEVEN, `--fill Value --filter Year=2001 --filter Year=2019 ${FLAT}`);
    expect(both.values).toEqual({ TCD: 1, PER: 4 });
    await expect(runOn(UNEVEN, "--filter Country=Chda")).rejects.toThrow('Did you mean "Chad"?');
    await expect(runOn(UNEVEN, "--filter Year=1066")).rejects.toThrow(
      'It has "2019", "2020", "2021", "2001".',
    );
    await expect(runOn(UNEVEN, "--filter Year")).rejects.toThrow("--filter: expected COLUMN=VALUE");
  });

  test.each([
    ["Year", ["1991", "1999", "2004"], "10 years", ["1990–1999", "2000–2009"]],
    ["Date", ["1991-01-05", "1999-12-31", "2004-06-01"], "decade", ["1990–1999", "2000–2009"]],
    [
      "Date",
      ["2020-01-05", "2020-03-31", "2020-04-01"],
      "quarter",
      ["2020-01 to 2020-03", "2020-04 to 2020-06"],
    ],
    [
      "Date",
      ["2024-01-01", "2024-01-07", "2024-01-08"],
      "week",
      ["2024-01-01 to 2024-01-07", "2024-01-08 to 2024-01-14"],
    ],
  ])("facets group %s %j by %s", async (name, times, interval, labels) => {
    const lines = [`Country,${name},Value`, ...times.map((time, i) => `Chad,${time},${i}`)];
    const { svg } = await runOn(lines, `--fill Value --facet ${name} --interval "${interval}"`);
    expect([...svg.matchAll(/data-facet="([^"]*)"/g)].map(([, label]) => label)).toEqual(labels);
    expect([...new Set([...svg.matchAll(/data-value="(\d)"/g)].map(([, value]) => value))]).toEqual(
      ["1", "2"],
    );
  });

  test("an interval must suit its column", async () => {
    await expect(runOn(UNEVEN, "--facet Year --interval fortnight")).rejects.toThrow(
      "--interval: expected a span",
    );
    await expect(runOn(UNEVEN, "--facet Year --interval month")).rejects.toThrow("holds no dates");
  });
});

describe("the first picture", () => {
  test("turns to the data", async () => {
    const { values } = await run(fixture("published"), "asia-pacific.csv");
    expect(Object.keys(byCode(values)).sort()).toEqual(["AUS", "JPN", "KOR", "NZL", "PHL", "PNG"]);
  });

  test.each([
    ["Country,Year,Footnote,Other,Value", "Value"],
    ["Country,2020,2021,2019,Estimates after", "2021"],
    ["Country,Rank,id,Human Development Index,Schooling", "Human Development Index"],
  ])("of %s shows %s", async (header, name) => {
    expect((await runOn([header, "Chad,2001,2,3,4", "Peru,2001,6,7,8"])).legends[0][0]).toBe(name);
  });

  test("spreads Gapminder's incomes over the scale", async () => {
    const { items, legend } = await run(
      fixture("../../public/examples/data"),
      `gapminder-health-income.csv ${FLAT}`,
    );
    const greens = items("countries").flatMap((item) =>
      item["data-value"] ? Number.parseInt(item.fill.slice(3, 5), 16) : [],
    );
    expect(legend).toMatch(/^income/);
    // The palest quarter of the scheme has more green than this.
    expect(greens.filter((green) => green > 0xd9).length / greens.length).toBeLessThan(0.3);
  });
});

test("a table that has every state lists no missing values", async () => {
  const lines = ["state,v", ...[...STATE_FIPS.values()].map((state, i) => `${state},${i}`)];
  expect((await runOn(lines)).legend).not.toContain("No data");
  expect((await runOn(lines.slice(0, -1))).legend).toContain("No data");
});
