import {
  cast,
  cond,
  createTable,
  isNaN as isNotANumber,
  not,
  Query,
  sql,
  verbatim,
} from "@uwdata/mosaic-sql";
import type { Column } from "../io/table.ts";
import { type Engine, openEmbedded } from "./engine.ts";
import { identifier } from "./tokens.ts";

/** Data comes in only through Terrella's own readers, so these hold before any query runs. */
const LOCKS = [
  "autoinstall_known_extensions = false",
  "autoload_known_extensions = false",
  "temp_directory = ''",
  "enable_external_access = false",
  "lock_configuration = true",
];

/** A DuckDB that can neither read nor write files, nor reach the network. */
export async function embeddedEngine(): Promise<Engine> {
  const database = await openEmbedded();
  const run = (statement: unknown) => database.query(String(statement), []);
  for (const lock of LOCKS) await run(`set ${lock}`);
  const tables = new Map<string, string>();
  let count = 0;
  return {
    query: database.query,
    close: database.close,
    async add(name, table) {
      const [raw, typed, replaced] = [`raw_${++count}`, `table_${count}`, tables.get(name)];
      tables.set(name, typed);
      await database.insert(raw, table);
      await run(
        createTable(
          typed,
          Query.from(raw).select(
            Object.fromEntries(
              table.columns.map((column, i) => [`c${i}`, typedColumn(column, `c${i}`)]),
            ),
          ),
        ),
      );
      for (const dropped of replaced ? [raw, replaced] : [raw])
        await run(`drop table if exists ${dropped}`);
      return `select * from ${typed} as t(${table.columns.map((column) => identifier(column.name))})`;
    },
  };
}

function typedColumn(column: Column, name: string) {
  if (column.type === "text") return verbatim(name);
  const present = cond(not(isNotANumber(name)), verbatim(name));
  if (column.type === "boolean") return cast(present, "BOOLEAN");
  if (column.type === "date") return sql`epoch_ms(${cast(present, "BIGINT")})`;
  return column.values.every((value) => Number.isSafeInteger(value) || Number.isNaN(value))
    ? cast(present, "BIGINT")
    : present;
}
