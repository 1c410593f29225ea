import { expect, test } from "vitest";
import { renderSVG } from "../../src/index.ts";

const textsOf = async (csv, fill, color) => {
  const data = { file: new TextEncoder().encode(csv), name: "t.csv" };
  const svg = await renderSVG(
    { marks: [{ mark: "countries", data, fill }], color },
    { onWarning() {} },
  );
  return Array.from(svg.matchAll(/>([^<>\n]+)<\/text>/g), ([, text]) => text);
};

test("a label in place of a year's column leaves the year in the legend", async () => {
  const csv = "country,1970,1980\nChad,1,2\nPeru,3,4\n";
  expect(await textsOf(csv, "1970", { label: "Harvest" })).toEqual(
    expect.arrayContaining(["Harvest", "1970"]),
  );
  expect(await textsOf(csv, "1970", { label: "Harvest of 1970" })).not.toContain("1970");
});

test.each([
  ["12%", "45%", "Share (%)"],
  ["€12", "€45", "Share (€)"],
  ["€12", "$45", "Share"],
  ["12", "45", "Share"],
])("cells such as %s and %s are headed %s", async (a, b, heading) => {
  expect(await textsOf(`country,Share\nChad,${a}\nPeru,${b}\n`, "Share")).toContain(heading);
});

test("classes whose breaks are too long for a bar are listed with all of them", async () => {
  const color = { type: "threshold", domain: [1e9, 2e10, 3e11], tickFormat: "$,.0f" };
  expect(await textsOf("country,v\nChad,1\nPeru,4e11\n", "v", color)).toEqual([
    "v",
    "&lt; $1,000,000,000",
    "$1,000,000,000–$20,000,000,000",
    "$20,000,000,000–$300,000,000,000",
    "≥ $300,000,000,000",
    "No data",
  ]);
});
