import { checkLimit } from "../limits.ts";
import type { ReadOptions } from "../options.ts";
import { type TypedTable, typeLists } from "./type-columns.ts";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date)
  );
}

/** This class collects rows that are objects. Their keys may differ from row to row. */
export class RecordSink {
  private readonly lists = new Map<string, unknown[]>();
  private rowCount = 0;

  /** Adds a row. The keys of a nested object become columns such as `location.lat`. */
  add(record: Record<string, unknown>): void {
    for (const key of Object.keys(record)) {
      const cell = record[key];
      if (!isRecord(cell)) this.set(key, cell);
      else for (const inner of Object.keys(cell)) this.set(`${key}.${inner}`, cell[inner]);
    }
    checkLimit("rows", ++this.rowCount);
  }

  finish(options: ReadOptions): TypedTable {
    return typeLists(this.lists, this.rowCount, options);
  }

  private set(name: string, cell: unknown): void {
    if (cell === undefined) return;
    let list = this.lists.get(name);
    if (!list) {
      list = [];
      checkLimit("columns", this.lists.set(name, list).size);
    }
    list[this.rowCount] = cell;
  }
}
