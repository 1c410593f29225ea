import type { ReadOptions } from "../../io/options.ts";
import type { Column, Table } from "../../io/table.ts";
import { entryOf, rowNumber, valueAt } from "../../io/table.ts";
import { quote } from "../../validate/suggest.ts";

/** A match joins a table's rows to places. */
export interface Match {
  column: Column;
  /** A column of codes may have this column of names beside it, which tells a reader more. */
  names?: Column;
  /** This holds the feature of each row, or −1. */
  features: Int32Array;
  /** This is the fraction of the column's distinct values that were found. Aggregates do not count. */
  share: number;
  /** A row that names several features, as a continent does, lists them all here. */
  groups?: Map<number, number[]>;
  /** These rows are totals, such as the world's, and are not expected to match. */
  isAggregate?: Uint8Array;
  /** These rows name several places, and have been reported. */
  isAmbiguous?: Uint8Array;
  /** Each note is one sentence about a doubtful name. */
  notes: string[];
}

/** These reading options name the columns of places. */
export type PlaceColumns = Pick<ReadOptions, "country" | "province" | "city">;

export function featuresOfRow({ features, groups }: Match, row: number): number[] {
  return groups?.get(row) ?? (features[row] < 0 ? [] : [features[row]]);
}

export function matchedCount({ features }: Match): number {
  return features.reduce((count, feature) => count + Number(feature >= 0), 0);
}

/** Returns the fraction of some items that pass a test, or 0 if there are none. */
export function shareOf<Item>(items: Item[], test: (item: Item, index: number) => unknown): number {
  return items.filter(test).length / (items.length || 1);
}

/**
 * Returns a column's distinct values. A column with more than `maxCount` of them is not a list of
 * places, so it gives none.
 */
export function distinctNames(
  column: Column,
  maxCount: number,
): { names: string[]; codes: Int32Array } {
  if (column.type === "text") {
    const count = column.starts.length - 1;
    return {
      names: Array.from({ length: count > maxCount ? 0 : count }, (_, code) =>
        entryOf(column, code),
      ),
      codes: column.codes,
    };
  }
  const seen = new Map<number, number>();
  const codes = new Int32Array(column.values.length).fill(-1);
  for (let row = 0; row < codes.length && seen.size <= maxCount; row++) {
    const value = column.values[row];
    if (Number.isNaN(value)) continue;
    if (!seen.has(value)) seen.set(value, seen.size);
    codes[row] = seen.get(value) as number;
  }
  const names = [...seen.keys()].map((value) =>
    Number.isInteger(value) && value >= 0 ? String(value) : "",
  );
  return { names: seen.size > maxCount ? [] : names, codes };
}

/** Describes a row by its cell in one column, as in `"Korea" (row 12)`. */
export function describeCell(table: Table, column: Column, row: number): string {
  return `${quote(valueAt(column, row) ?? "")} (row ${rowNumber(table, row)})`;
}

/** Removes a footnote's mark, such as `[3]` or `*`, from the end of a name. */
export function withoutFootnote(name: string): string {
  return name.replace(/\s*(\[\w+\]|[*†]+)$/, "");
}

/** Returns the value of each row's name. Reading past the end of a list is slow, so it is never done. */
export function byRow(codes: Int32Array, values: number[], none = -1): Int32Array {
  const rows = new Int32Array(codes.length);
  for (let row = 0; row < rows.length; row++)
    rows[row] = codes[row] >= 0 && codes[row] < values.length ? values[codes[row]] : none;
  return rows;
}
