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
import type { Embedded, Engine } from "./engine.ts";
import { openEmbedded } from "./open-embedded.ts";
import { identifier, replaceWord } from "./tokens.ts";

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

/**
 * The browser's DuckDB cannot compute with a time that has a time zone. These functions hide its own, and
 * give plain times in UTC, in the browser and in Node alike.
 */
const UTC_MACROS = [
  "now() as get_current_timestamp()::timestamp",
  "transaction_timestamp() as now()",
  "current_localtimestamp() as now()",
  "today() as now()::date",
  '"current_date"() as now()::date',
  "to_timestamp(seconds) as make_timestamp((seconds::double * 1e6)::bigint)",
];

const MAX_DICTIONARY_SIZE = 100_000;

type Expression = ReturnType<typeof typedColumn>;

/** Opens a DuckDB that can neither read nor write files, nor reach the network. */
export async function embeddedEngine(): Promise<Engine> {
  let database = await openLocked();
  /** These are the tables that have been added, each with its name in the database. */
  const tables = new Map<string, { table: Table; typed: string }>();
  let count = 0;
  const revive = async (): Promise<void> => {
    if (!database.isLost) return;
    database = await openLocked();
    for (const { table, typed } of tables.values()) await load(database, typed, table);
  };
  return {
    async query(sql, values, signal) {
      await revive();
      signal?.throwIfAborted();
      return database.query(replaceWord(sql, "current_timestamp", "now()"), values, signal);
    },
    close: () => database.close(),

    async add(name, table) {
      await revive();
      const [typed, replaced] = [`table_${++count}`, tables.get(name)];
      await load(database, typed, table);
      tables.set(name, { table, typed });
      if (replaced) await database.query(`drop table ${replaced.typed}`, []);
      return `select * from ${typed} as t(${table.columns.map((column) => identifier(column.name))})`;
    },
  };
}

async function openLocked(): Promise<Embedded> {
  const database = await openEmbedded();
  for (const setting of SANDBOX_SETTINGS) await database.query(`set ${setting}`, []);
  for (const macro of UTC_MACROS) await database.query(`create macro ${macro}`, []);
  return database;
}

/** Copies a table into the database, by way of a raw one whose columns are all doubles or text. */
async function load(database: Embedded, typed: string, table: Table): Promise<void> {
  const raw = `raw_${typed}`;
  const dropped = [raw];
  const [sent, selected] = [[...table.columns], {} as Record<string, Expression>];
  for (const [i, column] of table.columns.entries()) {
    const [key, dictionary] = [`c${i}`, dictionaryOf(column)];
    selected[key] = typedColumn(column, key);
    if (!dictionary || column.type !== "text") continue;
    await database.insert(`${raw}_${i}`, dictionary);
    dropped.push(`${raw}_${i}`);
    sent[i] = { name: key, type: "number", values: new Float64Array(column.codes) };
    // DuckDB's lists are indexed from 1, and index 0 gives null.
    selected[key] = verbatim(`(select list(c0 order by rowid) from ${raw}_${i})[${key}::int + 1]`);
  }
  await database.insert(raw, { ...table, columns: sent });
  await database.query(String(createTable(typed, Query.from(raw).select(selected))), []);
  for (const each of dropped) await database.query(`drop table ${each}`, []);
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
