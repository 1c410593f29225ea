import { entryOf } from "../io/table.ts";
import type { CellKind } from "./engine.ts";
import { type Embedded, resultOf } from "./engine.ts";

/** The name is held in a variable so that bundlers do not try to resolve it. */
const PACKAGE = "@duckdb/node-api";

const INTERRUPT_MS = 50;

const KINDS: [CellKind, RegExp][] = [
  ["nested", /^(STRUCT|MAP|UNION|BLOB)\b|\]$/],
  ["number", /^(U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL(\(.*\))?)$/],
  ["interval", /^INTERVAL$/],
];

export async function openNodeDuckDB(): Promise<Embedded> {
  const { DuckDBInstance }: typeof import("@duckdb/node-api") = await import(
    /* @vite-ignore */ /* webpackIgnore: true */ PACKAGE
  ).catch(() => {
    throw new Error(`SQL needs DuckDB. Run npm install ${PACKAGE}`);
  });
  // With several threads, the order of groups and sums varies between runs, and so would the bytes
  // of an export.
  const instance = await DuckDBInstance.create(":memory:", { threads: "1" });
  const connection = await instance.connect();
  // A scene must not depend on the machine's own time zone, or on the calendar of its locale.
  await connection.run("set TimeZone = 'UTC'; set Calendar = 'gregorian'");
  return {
    async insert(name, { columns, rowCount }) {
      await connection.run(
        `create table ${name} (${columns.map(({ type }, i) => `c${i} ${type === "text" ? "varchar" : "double"}`)})`,
      );
      const appender = await connection.createAppender(name);
      for (let row = 0; row < rowCount; row++) {
        for (const column of columns) {
          if (column.type !== "text") appender.appendDouble(column.values[row]);
          else if (column.codes[row] < 0) appender.appendNull();
          else appender.appendVarchar(entryOf(column, column.codes[row]));
        }
        appender.endRow();
      }
      appender.closeSync();
    },
    async query(sql, values, signal) {
      // Only one statement can be prepared.
      const statement = await connection.prepare(sql);
      // An interruption is lost if the query has not quite begun, so it is repeated.
      const watch = setInterval(() => signal?.aborted && connection.interrupt(), INTERRUPT_MS);
      try {
        values.forEach((value, i) => {
          if (typeof value === "number" && !(Math.abs(value) < 2 ** 31 && Number.isInteger(value)))
            statement.bindDouble(i + 1, value);
          else if (typeof value === "number") statement.bindInteger(i + 1, value);
          else if (typeof value === "string") statement.bindVarchar(i + 1, value);
          else if (value === null) statement.bindNull(i + 1);
          else statement.bindBoolean(i + 1, value);
        });
        const reader = await statement.runAndReadAll();
        const cells = reader.getColumnsJS();
        return resultOf(
          reader.deduplicatedColumnNames().map((name, i) => {
            const type = String(reader.columnType(i));
            // A sum is a HUGEINT, and is a quantity however large it is.
            const read = () =>
              /HUGEINT/.test(type)
                ? (cells[i] ?? []).map((cell) => (cell === null ? cell : Number(cell)))
                : (cells[i] ?? []);
            return [name, KINDS.find(([, pattern]) => pattern.test(type))?.[0] ?? "other", read];
          }),
        );
      } finally {
        clearInterval(watch);
        statement.destroySync();
      }
    },
    close() {
      connection.closeSync();
      instance.closeSync();
    },
  };
}
