import { literal } from "@uwdata/mosaic-sql";
import { valueAt } from "../io/table.ts";
import { resultOfArrow } from "./arrow-result.ts";
import type { Engine } from "./engine.ts";
import { identifier, replaceParameters } from "./tokens.ts";

/** This is a Mosaic connector, such as `socketConnector()` or `restConnector()`. */
export interface Connector {
  query(
    request: { type: "arrow"; sql: string },
    options?: { signal?: AbortSignal },
  ): Promise<unknown>;
}

/** A scene's own tables are sent in the text of each query, so they must be small. */
const MAX_SENT_CELLS = 200_000;

/** Returns an engine that runs queries in the connector's database and creates nothing there. */
export function connectorEngine(connector: Connector): Engine {
  return {
    async add(name, { columns, rowCount }) {
      if (rowCount * columns.length > MAX_SENT_CELLS)
        throw new Error(
          `${name} is too large to send to the connector. Load it into that database, and name it there.`,
        );
      const rows = Array.from(
        { length: Math.max(1, rowCount) },
        (_, row) =>
          `(${columns.map((column) => safeLiteral(row < rowCount ? valueAt(column, row) : null))})`,
      );
      return `select * from (values ${rows}) as t(${columns.map((column) => identifier(column.name))}) limit ${rowCount}`;
    },
    async query(text, values, signal) {
      const sql = replaceParameters(text, (name) => safeLiteral(values[Number(name) - 1]));
      return resultOfArrow(await connector.query({ type: "arrow", sql }, { signal }));
    },
    close() {},
  };
}

/**
 * Writes a value as a SQL literal, because a connector cannot bind values. Text is hex-encoded to
 * prevent SQL injection.
 */
function safeLiteral(value: unknown): string {
  if (typeof value === "number")
    return `(${value})::${Number.isSafeInteger(value) ? "bigint" : "double"}`;
  if (typeof value !== "string") return `(${literal(value)})`;
  const hex = Array.from(new TextEncoder().encode(value), (byte) =>
    byte.toString(16).padStart(2, "0"),
  );
  return `decode(unhex('${hex.join("")}'))`;
}
