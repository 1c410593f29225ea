import { existsSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { tableFromArrays, tableToIPC } from "@uwdata/flechette";
import { Query, sql, sum } from "@uwdata/mosaic-sql";
import { describe, expect, onTestFinished, test } from "vitest";
import { renderSVG } from "../../src/svg/export.ts";
import { scratchFolder } from "../support/command.js";
import { draw, vega } from "../support/draw.js";

const sales = [
  { shop: "a", lon: 0, lat: 0, country: "Chad", amount: 1, day: new Date("2020-01-01") },
  { shop: "a", lon: 0, lat: 0, country: "Chad", amount: 3, day: new Date("2020-01-02") },
  { shop: "a", lon: 0, lat: 0, country: "Chad", amount: 11, day: new Date("2021-01-03") },
  { shop: "b'); --", lon: 9, lat: 9, country: "Mali", amount: 20, day: new Date("2021-06-01") },
  { shop: "b'); --", lon: 9, lat: 9, country: "Mali", amount: null, day: null },
];

/** The values that colour a scene's last mark, in rising order. */
async function valuesOf(scene, options) {
  const full = { ...scene, data: { sales, ...scene.data } };
  const svg = options ? await renderSVG(full, options) : (await draw(full)).svg;
  return Array.from(svg.matchAll(/data-value="([^"]*)"/g), ([, value]) => Number(value)).sort(
    (a, b) => a - b,
  );
}

const ofQuery = (query, params, options) =>
  valuesOf(
    {
      params,
      data: { result: { sql: query } },
      marks: [{ mark: "dot", data: "result", fill: "v" }],
    },
    options,
  );
const ofDots = (mark, params) =>
  valuesOf({ params, marks: [{ mark: "dot", data: "sales", ...mark }] });

describe("sources", () => {
  test("a query reads the other sources by name, and queries too", async () => {
    const data = {
      large: { sql: "select * from Sales where amount > 2; -- the rest is noise" },
      running: { sql: "select lon, lat, sum(amount) over (order by day) as v from large;" },
    };
    expect(await valuesOf({ data, marks: [{ mark: "dot", data: "running", fill: "v" }] })).toEqual([
      3, 14, 34,
    ]);
  });

  test("a file takes select and where", async () => {
    const data = { values: sales, select: ["lon", "lat", "2 * amount as v"], where: "amount < 9" };
    expect(await valuesOf({ marks: [{ mark: "dot", data, fill: "v" }] })).toEqual([2, 6]);
  });

  test("a query may be one of Mosaic's", async () => {
    const query = Query.from("sales")
      .select("lon", "lat", { v: sum("amount") })
      .where(sql`amount > ${1}`)
      .groupby("lon", "lat");
    expect(await ofQuery(query)).toEqual([14, 20]);
  });

  test("dates, text and missing values arrive as such", async () => {
    const query = `select 0 as lon, 0 as lat, count(amount) + 10 * count(distinct year(day))
      + 100 * max(length(shop)) as v from sales`;
    expect(await ofQuery(query)).toEqual([724]);
  });

  test("a map keeps its geometry", async () => {
    const data = {
      file: vega("us-10m.json"),
      object: "states",
      select: "id",
      where: "id::int in (6, 48)",
    };
    const { items } = await draw(
      {
        view: { center: [-100, 35] },
        marks: [{ mark: "geo", data, fill: { sql: "2 * id::int" } }],
      },
      [],
    );
    expect(items("geo").map((item) => item["data-value"])).toEqual(["12", "96"]);
  });

  test("a result with no rows draws nothing", async () => {
    expect(await ofQuery("select lon, lat, amount as v from sales where false")).toEqual([]);
    expect(await ofDots({ fill: { avg: "amount" }, filter: { shop: "z" } })).toEqual([]);
  });

  test("a bad query names its entry and gives DuckDB's reason", async () => {
    await expect(ofQuery("select amuont from sales")).rejects.toThrow(
      /data\.result: Binder Error: Referenced column "amuont" not found/,
    );
    await expect(ofQuery("from salse")).rejects.toThrow(
      /does not exist! The scene's data is .*sales/,
    );
    await expect(ofQuery("selec 1")).rejects.toThrow(/data\.result: Parser Error/);
    await expect(ofQuery("select * from result")).rejects.toThrow(/data\.result: Catalog Error/);
    await expect(ofQuery("select $yaer", { year: 1 })).rejects.toThrow(/"yaer".*year/);
  });
});

describe("channels", () => {
  test.each([
    [{ sql: "pow(2, amount)" }, [2, 8, 2048, 1048576]],
    [{ avg: "amount" }, [5, 20]],
    [{ count: null }, [2, 3]],
    [{ count: "*" }, [2, 3]],
    [{ quantile: ["amount", 0.5] }, [3, 20]],
    [{ product: { sql: "amount + 1" } }, [21, 96]],
    [{ arg_max: ["amount", "day"] }, [11, 20]],
    [{ sql: "max(amount) - min(amount)" }, [0, 10]],
    [{ sql: "geomean(amount * amount * amount)::int" }, [33, 8000]],
    [{ sql: "sum(amount) over ()" }, [35, 35, 35, 35, 35]],
  ])("%j", async (fill, values) => {
    expect(await ofDots({ fill })).toEqual(values);
  });

  test("an aggregate is grouped by the mark's other channels", async () => {
    expect(
      await ofDots({ fill: { sum: "amount" }, r: { sql: "coalesce(year(day), 2021)" } }),
    ).toEqual([4, 11, 20]);
  });

  test("a filter applies before the rows are grouped", async () => {
    const fill = { sum: "amount" };
    expect(await ofDots({ fill, filter: { amount: { gt: 1, not: 20 } } })).toEqual([14]);
    expect(await ofDots({ fill, filter: { day: { lt: "2021-01-01" } } })).toEqual([4]);
    expect(await ofDots({ fill, filter: { sql: "amount < $most" } }, { most: 2 })).toEqual([1]);
  });

  test("countries are grouped by the column that names them", async () => {
    const marks = [{ mark: "countries", data: "sales", fill: { sum: "amount" } }];
    const data = { sales: sales.map(({ country, amount }) => ({ country, amount })) };
    expect(await valuesOf({ data, marks })).toEqual([15, 20]);
  });

  test("an unknown aggregate names its mark", async () => {
    await expect(ofDots({ fill: { avrage: "amount" } })).rejects.toThrow(/marks\[0\].*avrage/);
  });
});

const BY_SHOP = "select lon, lat, amount as v from sales where shop = $shop and amount > 0";

describe("someone else's scene", () => {
  test("a parameter is a value, whatever it holds", async () => {
    expect(await ofQuery(BY_SHOP, { shop: "b'); --" })).toEqual([20]);
    expect(await ofQuery(BY_SHOP, { shop: "a' or true or '" })).toEqual([]);
    const filter = { shop: "$shop" };
    expect(await ofDots({ fill: { sum: "amount" }, filter }, { shop: "b'); --" })).toEqual([20]);
    const inText = "select 0 as lon, 0 as lat, length('$shop') + len($list) as v";
    const warnings = [];
    const onWarning = (message) => warnings.push(message);
    expect(await ofQuery(inText, { shop: "", list: ["'", "]"] }, { onWarning })).toEqual([7]);
    expect(warnings).toEqual([expect.stringContaining("$shop is inside quotes")]);
  });

  test("it can neither read nor write a file, nor reach a server", async () => {
    const folder = scratchFolder();
    const [secret, out] = [join(folder, "secret.csv"), join(folder, "out.csv")];
    writeFileSync(secret, "lon,lat,v\n0,0,1\n");
    let requests = 0;
    const server = createServer((_, response) => response.end(`v\n${++requests}`));
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => server.close());

    for (const query of [
      `select * from '${secret}'`,
      `select * from read_csv('${secret}')`,
      `select * from read_text('${secret}')`,
      `select * from glob('${folder}/*')`,
      `select * from read_csv('http://127.0.0.1:${server.address().port}/a.csv')`,
      `copy (select 1) to '${out}'`,
      `select 1); copy (select 1) to '${out}'; select * from (select 1`,
      `select 1); set enable_external_access = true; select * from (from '${secret}'`,
      `select 1); attach '${out}'; select * from (select 1`,
    ])
      await expect(ofQuery(query), query).rejects.toThrow(
        /data\.result: .*(Permission Error|Parser Error|one statement|multiple statements|httpfs)/,
      );
    expect([existsSync(out), requests]).toEqual([false, 0]);
  });
});

test("a connector runs the queries where the data lives", async () => {
  const connection = await (await DuckDBInstance.create(":memory:")).connect();
  onTestFinished(() => connection.closeSync());
  await connection.run(
    "create table visits as select ['a', 'b''); --'][1 + (i % 3 = 0)::int] as shop from range(300000) t(i)",
  );
  const rowCounts = [];
  const connector = {
    async query(request) {
      const reader = await connection.runAndReadAll(request.sql);
      rowCounts.push(reader.currentRowCount);
      return tableToIPC(tableFromArrays(reader.getColumnsObjectJS()), {});
    },
  };
  const query = `select lon, lat, count(*) as v from visits
    join (select distinct shop, lon, lat from sales) using (shop) where shop != $shop group by all`;
  expect(await ofQuery(query, { shop: "' or '" }, { connector })).toEqual([100_000, 200_000]);
  expect(await ofQuery(query, { shop: "b'); --" }, { connector })).toEqual([200_000]);
  expect(rowCounts).toEqual([2, 1]);
});
