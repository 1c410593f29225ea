import { takeShapes } from "../../geo/topology/shapes.ts";
import { nearest, quote } from "../../validate/suggest.ts";
import { keysOfColumn, lengthOf, takeRows } from "../columns.ts";
import type { Contents } from "../dataset.ts";
import type { ReadOptions } from "../options.ts";
import type { Column, Value } from "../table.ts";
import { entryOf, requireColumn, rowNumber, valueAt } from "../table.ts";
import { parseDate } from "./dates.ts";
import { parseNumber } from "./numbers.ts";

/** This gives the value, or the values, that each of some columns must have. */
export type RowFilter = NonNullable<ReadOptions["filter"]>;

const MAX_LISTED = 20;

/** Returns the contents with only the rows that a filter keeps. A value that no row has is an error. */
export function filterRows(contents: Contents, filter: RowFilter): Contents {
  const { table, shapes } = contents;
  let rows = Uint32Array.from({ length: table.rowCount }, (_, row) => row);
  const filteredBy = Object.entries(filter).map(([name, wanted]) => {
    const column = requireColumn(table, name);
    const keys = keysOfColumn(column);
    const kept = new Set([wanted].flat().flatMap((value) => keysOf(column, String(value))));
    rows = rows.filter((row) => kept.has(keys[row]));
    return column.name;
  });
  if (rows.length === 0)
    throw new Error(
      `no row has the wanted values in all of ${filteredBy.map(quote).join(" and ")}.`,
    );
  return {
    ...contents,
    filteredBy,
    table: {
      rowCount: rows.length,
      columns: table.columns.map((column) => takeRows(column, rows)),
      rowNumbers: rows.map((row) => rowNumber(table, row)),
    },
    shapes: shapes && takeShapes(shapes, rows),
  };
}

/** Returns the codes or the numbers under which a column stores a value. Case counts only if it must. */
function keysOf(column: Column, wanted: string): number[] {
  if (wanted === "") return [column.type === "text" ? -1 : NaN];
  if (column.type === "text") {
    const entries = Array.from({ length: column.starts.length - 1 }, (_, code) =>
      entryOf(column, code),
    );
    const fold = entries.includes(wanted) ? String : (text: string) => text.trim().toLowerCase();
    const codes = [...entries.keys()].filter((code) => fold(entries[code]) === fold(wanted));
    if (codes.length > 0) return codes;
  } else {
    const key = {
      number: parseNumber(wanted, "."),
      date: parseDate(wanted, "day"),
      boolean: ["false", "true"].indexOf(wanted.toLowerCase()),
    }[column.type];
    if (column.values.includes(key) && !Number.isNaN(key)) return [key];
  }
  throw new Error(
    `no row has ${quote(wanted)} in column ${quote(column.name)}. ${describeChoices(column, wanted)}`,
  );
}

function describeChoices(column: Column, wanted: string): string {
  const choices = new Set<string>();
  for (let row = 0; row < lengthOf(column) && choices.size < 5000; row++)
    choices.add(filterText(valueAt(column, row)));
  choices.delete("");
  const [guess] = column.type === "text" ? nearest(wanted, choices, 1) : [];
  const listed = [...choices].slice(0, MAX_LISTED).map(quote).join(", ");
  return guess
    ? `Did you mean ${quote(guess)}?`
    : `It has ${listed || "no values"}${choices.size > MAX_LISTED ? ", …" : "."}`;
}

/** Returns a value as a filter writes it. */
export function filterText(value: Value): string {
  return value instanceof Date ? value.toJSON().replace("T00:00:00.000Z", "") : String(value ?? "");
}
