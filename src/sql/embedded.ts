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
import type { Column, Table } from "../io/table.ts";
import type { Engine } from "./engine.ts";
import { openEmbedded } from "./open-embedded.ts";
import { identifier } from "./tokens.ts";

/**
 * These settings are applied before any query runs, so that data comes in only through Terrella's
 * own readers.
 */
const SANDBOX_SETTINGS = [
  "autoinstall_known_extensions = false",
  "autoload_known_extensions = false",
  "temp_directory = ''",
  "enable_external_access = false",
  "lock_configuration = true",
];

const MAX_DICTIONARY_SIZE = 100_000;

type Expression = ReturnType<typeof typedColumn>;

/** Opens a DuckDB that can neither read nor write files, nor reach the network. */
export async function embeddedEngine(): Promise<Engine> {
  const database = await openEmbedded();
  const run = (statement: unknown) => database.query(String(statement), []);
  for (const setting of SANDBOX_SETTINGS) await run(`set ${setting}`);
  const tables = new Map<string, string>();
  let count = 0;
  return {
    query: database.query,
    close: database.close,
    async add(name, table) {
      const [raw, typed, replaced] = [`raw_${++count}`, `table_${count}`, tables.get(name)];
      tables.set(name, typed);
      const dropped = replaced ? [raw, replaced] : [raw];
      const [sent, selected] = [[...table.columns], {} as Record<string, Expression>];
      for (const [i, column] of table.columns.entries()) {
        const [key, dictionary] = [`c${i}`, dictionaryOf(column)];
        selected[key] = typedColumn(column, key);
        if (!dictionary || column.type !== "text") continue;
        await database.insert(`${raw}_${i}`, dictionary);
        dropped.push(`${raw}_${i}`);
        sent[i] = { name: key, type: "number", values: new Float64Array(column.codes) };
        // DuckDB's lists are indexed from 1, and index 0 gives null.
        selected[key] = verbatim(
          `(select list(c0 order by rowid) from ${raw}_${i})[${key}::int + 1]`,
        );
      }
      await database.insert(raw, { ...table, columns: sent });
      await run(createTable(typed, Query.from(raw).select(selected)));
      for (const each of dropped) await run(`drop table if exists ${each}`);
      return `select * from ${typed} as t(${table.columns.map((column) => identifier(column.name))})`;
    },
  };
}

/**
 * Returns the distinct values of a repetitive text column, for dictionary encoding. Text is slow to
 * send, so each value is sent once and the rows are sent as numbers.
 */
function dictionaryOf(column: Column): Table | undefined {
  if (column.type !== "text") return undefined;
  const rowCount = column.starts.length - 1;
  if (rowCount === 0 || rowCount > Math.min(MAX_DICTIONARY_SIZE, column.codes.length / 2))
    return undefined;
  return { rowCount, columns: [{ ...column, codes: new Int32Array(rowCount).map((_, i) => i) }] };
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
