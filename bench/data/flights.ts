import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { tableFromArrays, tableToIPC, timestamp, utf8 } from "@uwdata/flechette";
import { csvParse } from "d3-dsv";
import { asyncBufferFromFile, parquetRead } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { DIST } from "../paths.ts";

const DATA = join(DIST, "site/examples/data");

/** The flights and the airports as Arrow, which DuckDB-Wasm reads without an extension. */
export async function flightTables(): Promise<Record<string, Uint8Array>> {
  const flights: Record<string, unknown[]> = { date: [], delay: [], origin: [], destination: [] };
  await parquetRead({
    file: await asyncBufferFromFile(join(DATA, "flights-3m.parquet")),
    compressors,
    columns: Object.keys(flights),
    onChunk({ columnName, columnData, rowStart }) {
      for (let i = 0; i < columnData.length; i++) flights[columnName][rowStart + i] = columnData[i];
    },
  });
  const rows = csvParse(await readFile(join(DATA, "airports.csv"), "utf8"));
  const airports = {
    iata: rows.map(({ iata }) => iata),
    name: rows.map(({ name }) => name),
    longitude: rows.map(({ longitude }) => Number(longitude)),
    latitude: rows.map(({ latitude }) => Number(latitude)),
  };
  const types = {
    date: timestamp(),
    origin: utf8(),
    destination: utf8(),
    iata: utf8(),
    name: utf8(),
  };
  const arrowOf = (columns: Record<string, unknown[]>): Uint8Array =>
    tableToIPC(tableFromArrays(columns, { types }), { format: "stream" }) as Uint8Array;
  return { "/flights.arrow": arrowOf(flights), "/airports.arrow": arrowOf(airports) };
}
