import { AsyncDuckDB, VoidLogger } from "@duckdb/duckdb-wasm";
import { FrameQueue } from "./frame-queue.ts";
import { readPixel } from "./read-back.ts";

declare const globe: {
  setView(view: { center: number[] }): void;
  setParams(params: { hour: number }): Promise<void>;
};

/** What the delays example asks, as someone would write it for DuckDB alone. */
const QUERIES = [
  `select name, longitude, latitude, count(*), avg(delay)
    from flights join airports on origin = iata where hour(date) = $1 group by all`,
  `select origin, destination, count(*) as flights from flights where hour(date) = $1
    group by all order by flights desc, origin, destination limit 80`,
];

export async function timeBareQueries(hours: number[]): Promise<number[]> {
  const worker = new Worker("/duckdb/duckdb-browser-eh.worker.js");
  const database = new AsyncDuckDB(new VoidLogger(), worker);
  await database.instantiate(new URL("/duckdb/duckdb-eh.wasm", location.href).href);
  const connection = await database.connect();
  for (const name of ["flights", "airports"]) {
    const bytes = new Uint8Array(await (await fetch(`/${name}.arrow`)).arrayBuffer());
    await connection.insertArrowFromIPCStream(bytes, { name });
  }
  const statements = await Promise.all(QUERIES.map((sql) => connection.prepare(sql)));
  return timeEach(hours, async (hour) => {
    for (const statement of statements)
      if ((await statement.query(hour)).numRows === 0) throw new Error("a query found no flights");
  });
}

/** Each ends when its frame is drawn. */
export function timeSteps(hours: number[]): Promise<number[]> {
  return timeEach(hours, async (hour) => {
    await globe.setParams({ hour });
    readPixel(document.body);
  });
}

export async function timeFrames(count: number): Promise<number[]> {
  const queue = new FrameQueue();
  queue.hold();
  const times = await timeEach([...Array(count).keys()], async (i) => {
    globe.setView({ center: [-97 + i / 10, 37] });
    queue.pump();
    readPixel(document.body);
  });
  queue.release();
  return times;
}

/** Long enough for the browser to finish showing the last step. */
const REST_MS = 150;

async function timeEach(values: number[], work: (value: number) => Promise<void>) {
  const times: number[] = [];
  for (const value of values) {
    await new Promise((resolve) => setTimeout(resolve, REST_MS));
    const began = performance.now();
    await work(value);
    times.push(performance.now() - began);
  }
  return times;
}
