import { AsyncDuckDB, VoidLogger } from "@duckdb/duckdb-wasm";
import { columnFromArray, tableFromColumns, tableToIPC, utf8 } from "@uwdata/flechette";
import { type Column, valueAt } from "../io/table.ts";
import { untilAborted } from "./abort.ts";
import { resultOfArrow } from "./arrow-result.ts";
import type { Embedded, Result } from "./engine.ts";

/** A batch is small enough to encode without delaying a frame. */
const BATCH_CELLS = { numbers: 1_000_000, text: 10_000 };

const WASM_TYPE = "application/wasm";

/** Opens DuckDB-Wasm. Both files must be on the page's own origin. */
export async function openWasmDuckDB(wasmUrl: URL, workerUrl: URL): Promise<Embedded> {
  const database = await instantiate(wasmUrl, workerUrl);
  const connection = await database.connectInternal();
  let isLost = false;
  return {
    get isLost() {
      return isLost;
    },

    async insert(name, { columns, rowCount }) {
      const textColumnCount = columns.filter(({ type }) => type === "text").length;
      const batchRows = Math.ceil(
        Math.min(BATCH_CELLS.numbers / columns.length, BATCH_CELLS.text / textColumnCount),
      );
      for (let first = 0; first === 0 || first < rowCount; first += batchRows) {
        const batch = columns.map((column, i) => [
          `c${i}`,
          sliceOf(column, first, Math.min(rowCount, first + batchRows)),
        ]);
        const bytes = tableToIPC(tableFromColumns(Object.fromEntries(batch)), {
          format: "stream",
        }) as Uint8Array;
        await database.insertArrowFromIPCStream(connection, bytes, {
          name,
          schema: "main",
          create: first === 0,
        });
      }
    },
    query(sql, values, signal) {
      const run = async (): Promise<Result> => {
        const statement = await database.createPrepared(connection, sql);
        try {
          return resultOfArrow(await database.runPrepared(connection, statement, values));
        } finally {
          await database.closePrepared(connection, statement);
        }
      };
      // A busy worker takes no messages, so the only way to stop a query is to end the worker.
      return untilAborted(run(), signal, () => {
        isLost = true;
        database.terminate();
      });
    },
    close: () => void database.terminate(),
  };
}

/**
 * Starts DuckDB and reports any failure. The library alone would wait forever for a file that is
 * missing or that it cannot compile.
 */
async function instantiate(wasmUrl: URL, workerUrl: URL): Promise<AsyncDuckDB> {
  const [wasm] = await Promise.all([wasmUrl, workerUrl].map(requireFile));
  // Many servers do not send the WebAssembly MIME type, but the browser requires it.
  const blobUrl =
    wasm.headers.get("content-type") !== WASM_TYPE &&
    URL.createObjectURL(new Blob([await (await fetch(wasmUrl)).blob()], { type: WASM_TYPE }));
  const worker = new Worker(workerUrl);
  const failure = new Promise<never>((_, reject) => {
    worker.addEventListener("error", ({ message = `${workerUrl} does not run.` }) =>
      reject(new Error(`DuckDB did not start: ${message}`)),
    );
  });
  const database = new AsyncDuckDB(new VoidLogger(), worker);
  try {
    await Promise.race([failure, database.instantiate(blobUrl || wasmUrl.href)]);
    return database;
  } catch (error) {
    worker.terminate();
    throw error;
  } finally {
    if (blobUrl) URL.revokeObjectURL(blobUrl);
  }
}

async function requireFile(url: URL): Promise<Response> {
  const response = await fetch(url, { method: "HEAD" });
  // The server of a single-page app answers every unknown path with its HTML page.
  if (response.ok && !response.headers.get("content-type")?.startsWith("text/html"))
    return response;
  throw new Error(`SQL needs DuckDB, and ${url} is missing. Run npm install @duckdb/duckdb-wasm`);
}

function sliceOf(column: Column, first: number, end: number) {
  return column.type === "text"
    ? columnFromArray(
        Array.from({ length: end - first }, (_, i) => valueAt(column, first + i)),
        utf8(),
      )
    : // Given no type, Flechette takes a typed array as it is, and does not look at each value.
      columnFromArray(column.values.slice(first, end));
}
