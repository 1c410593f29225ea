import { readFileSync } from "node:fs";
import { csvParse } from "d3-dsv";
import { asyncBufferFromFile, parquetRead } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { expect } from "vitest";
import { vega } from "./draw.js";
import { elementsOf, markOf, parseSVG } from "./read-svg.js";

/** What the delays example should show at each hour, counted row by row with no SQL. */
export async function countFlights() {
  const file = await asyncBufferFromFile(vega("flights-3m.parquet"));
  const columns = {};
  await parquetRead({
    file,
    compressors,
    columns: ["date", "delay", "origin", "destination"],
    onChunk({ columnName, columnData, rowStart }) {
      columns[columnName] ??= new Array(3_000_000);
      for (const [i, value] of columnData.entries())
        columns[columnName][rowStart + i] = columnName === "date" ? value.getUTCHours() : value;
    },
  });
  const airports = csvParse(readFileSync(vega("airports.csv"), "utf8"));
  const names = new Map(airports.map(({ iata, name }) => [iata, name]));
  return (hour) => {
    const [origins, routes] = [new Map(), new Map()];
    columns.date.forEach((each, row) => {
      if (each !== hour) return;
      const origin = origins.get(columns.origin[row]) ?? { count: 0, sum: 0 };
      origins.set(columns.origin[row], origin);
      origin.count++;
      origin.sum += Number(columns.delay[row]);
      const route = `${columns.origin[row]} → ${columns.destination[row]}`;
      routes.set(route, (routes.get(route) ?? 0) + 1);
    });
    return {
      delays: [...origins].map(([iata, { count, sum }]) => [names.get(iata), sum / count]),
      routes: [...routes]
        .sort(([a, many], [b, more]) => more - many || (a < b ? -1 : 1))
        .slice(0, 80)
        .map(([route, count]) => `${route}: ${count} flights`),
    };
  };
}

/** A view that holds every airport with a flight. */
export const ALL_AIRPORTS = { center: [-110, 40], zoom: 1, projection: "orthographic" };

export function expectFlights(svg, { delays, routes }) {
  const document = parseSVG(svg);
  const byValue = (a, b) => a[0].localeCompare(b[0]) || a[1] - b[1];
  const drawn = elementsOf(markOf(document, "dot"), "circle").map((dot) => [
    elementsOf(dot, "title")[0].textContent,
    Number(dot.getAttribute("data-value")),
  ]);
  expect(drawn.sort(byValue)).toEqual(
    delays.toSorted(byValue).map(([name, mean]) => [name, expect.closeTo(mean, 6)]),
  );
  const titles = elementsOf(markOf(document, "arc"), "title").map((title) => title.textContent);
  expect(titles.sort()).toEqual(routes.toSorted());
}
