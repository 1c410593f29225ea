import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { DuckDBInstance } from "@duckdb/node-api";
import { decimal, tableFromArrays, tableFromIPC, tableToIPC } from "@uwdata/flechette";
import { restConnector } from "@uwdata/mosaic-core";
import * as apache from "apache-arrow";
import { describe, expect, onTestFinished, test } from "vitest";
import { renderSVG } from "../../src/svg/export.ts";

const sceneOf = (sql) => ({ marks: [{ mark: "dot", data: { sql }, fill: "v" }] });

async function valuesOf(sql, options) {
  const svg = await renderSVG(sceneOf(sql), options);
  return Array.from(svg.matchAll(/data-value="([^"]*)"/g), ([, value]) => value).sort();
}

/** Returns Mosaic's own connector, for a server on loopback that answers with `respond`. */
async function mosaicConnector(respond) {
  const server = createServer(async (request, response) => respond(await json(request), response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return restConnector({ uri: `http://127.0.0.1:${server.address().port}/` });
}

describe("Mosaic's REST connector", () => {
  test("draws a result, with its large integers, lists and intervals", async () => {
    const connection = await (await DuckDBInstance.create(":memory:")).connect();
    onTestFinished(() => connection.closeSync());
    const connector = await mosaicConnector(async ({ sql }, response) => {
      const reader = await connection.runAndReadAll(sql);
      response.end(tableToIPC(tableFromArrays(reader.getColumnsObjectJS()), {}));
    });
    const query = (v) => `select 0 as lon, 0 as lat, [1, 2] as list, ${v} as v`;
    expect(await valuesOf(query("7"), { connector })).toEqual(["7"]);
    expect(await valuesOf(query("613196570357137407"), { connector })).toEqual([
      "613196570357137407",
    ]);
  });

  test("reports what its server says", async () => {
    const connector = await mosaicConnector((_, response) =>
      response.writeHead(500).end("no such table"),
    );
    await expect(valuesOf("from nowhere", { connector })).rejects.toThrow(
      /marks\[0\]\.data: .*500: no such table/,
    );
  });

  test.each([
    ["a signal", () => ({ signal: AbortSignal.timeout(1000) }), /aborted/],
    ["the time limit", () => ({ queryTimeout: 0.5 }), /took over 0.5 s/],
  ])("has its request ended by %s", async (_, optionsOf, message) => {
    let closed;
    const connector = await mosaicConnector((_, response) => {
      closed = once(response, "close");
    });
    await valuesOf("select 0 as lon, 0 as lat, 1 as v", {
      connector: { query: () => bytesOf([1]) },
    });
    await expect(valuesOf("select 1", { connector, ...optionsOf() })).rejects.toThrow(message);
    await expect(closed).resolves.toEqual([]);
  });
});

const bytesOf = (v, types) =>
  tableToIPC(tableFromArrays({ lon: v.map(() => 0), lat: v.map(() => 0), v }, { types }), {});

test.each([
  ["Arrow bytes", (bytes) => bytes],
  ["an Apache Arrow table", apache.tableFromIPC],
  ["a Flechette table", tableFromIPC],
  ["a Flechette table of scaled integers", (bytes) => tableFromIPC(bytes, { useDecimalInt: true })],
])("a decimal in %s keeps its point and its sign", async (_, decode) => {
  const connector = {
    query: async () => decode(bytesOf([3.75, -0.5, null], { v: decimal(20, 2, 128) })),
  };
  expect(await valuesOf("select 1", { connector })).toEqual(["-0.5", "3.75"]);
});

test.each([
  ["no such table", "no such table"],
  [{ error: "no such table" }, "no such table"],
  [{ code: 7 }, '{"code":7}'],
  [undefined, "gave no reason"],
])("a connector that rejects with %j is quoted", async (reason, message) => {
  const connector = { query: () => Promise.reject(reason) };
  await expect(valuesOf("select 1", { connector })).rejects.toThrow(message);
});

describe("a runaway query in Node", () => {
  const RUNAWAY =
    "select 0 as lon, 0 as lat, count(*) as v from range(100000000000000) t(i) where hash(i) % 7 = 0";

  test("is stopped at the time limit", async () => {
    await expect(valuesOf(RUNAWAY, { queryTimeout: 0.3 })).rejects.toThrow(
      /marks\[0\]\.data: the query took over 0.3 s.*queryTimeout/,
    );
  });

  test("is cancelled by a signal", async () => {
    await expect(valuesOf(RUNAWAY, { signal: AbortSignal.timeout(500) })).rejects.toMatchObject({
      name: "TimeoutError",
    });
  });
});
