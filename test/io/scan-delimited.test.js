import { csvParseRows } from "d3-dsv";
import { expect, test } from "vitest";
import { tableOfGrid } from "../../src/io/sheets/grid.ts";
import { scanDelimited } from "../../src/io/sheets/scan-delimited.ts";
import { seeded } from "../support/random.js";

/** Each column draws its cells from one of these lists. */
const KINDS = [
  ["1", "-20", "0", "", "123456789012345"],
  ["1.5", "-0.001", "12", "0.1234567890123456789", "-179.99999"],
  ["1.234", "12.500", "7"],
  ["004", "12"],
  ['"1,5"', '"12,25"'],
  ["1e3", ".5", "5.", "+1", " 2 ", "-", "NA", "3"],
  ["Chad", '"Korea, South"', '"a ""b""\nc"', "", "\u00a0", "v1"],
  ["2020-01-02", "", "2021-12-31"],
  ["12%", "3.5%"],
];

const outcomeOf = (read) => {
  try {
    return read();
  } catch (error) {
    return error.message;
  }
};

test("the quick way through a CSV gives what the general way gives", () => {
  const between = seeded(3);
  const oneOf = (list) => list[Math.floor(between(0, list.length))];
  let scanned = 0;
  for (let i = 0; i < 1500; i++) {
    const kinds = Array.from({ length: oneOf([1, 2, 3, 5]) }, () => oneOf(KINDS));
    const names = kinds.map((_, column) =>
      column === 1 && between() < 0.3 ? "lat" : column === 0 ? "lon" : `v${column}`,
    );
    const lines = [names, ...Array.from({ length: 6 }, () => kinds.map(oneOf))].map(String);
    if (between() < 0.2)
      lines.splice(oneOf([0, 3, 7]), 0, oneOf(["", "Source: a survey", String(names)]));
    const end = oneOf(["\n", "\r\n", "\r"]);
    const text = lines.join(end) + oneOf(["", end]);
    const options = oneOf([{}, {}, {}, { decimal: "," }, { missing: ["12"] }, { thousands: "." }]);
    const usual = oneOf([".", undefined]);
    const rows = (visit) => csvParseRows(text).forEach(visit);
    const scan = (header) => {
      const cells = scanDelimited(text, ",", header);
      if (cells) scanned++;
      return cells;
    };
    expect(
      outcomeOf(() => tableOfGrid(rows, options, usual, scan)),
      JSON.stringify([text, options]),
    ).toEqual(outcomeOf(() => tableOfGrid(rows, options, usual)));
  }
  expect(scanned).toBeGreaterThan(700);
});
