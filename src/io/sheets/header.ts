import type { ReadOptions } from "../options.ts";
import { textOf } from "../tables/column-writer.ts";
import type { Row } from "./cells.ts";
import { filledCount, isBlank, isNumber, isYear } from "./cells.ts";
import { columnKinds, findHeaderStack, namesOfStack } from "./header-stack.ts";

export interface Header {
  names: string[];
  /** The rows before this one are titles. */
  start: number;
  /** The header has this many rows. With none, the data begins at `start`. */
  rowCount: number;
  /** A header of several rows gives each column these other names. */
  aliases?: string[][];
  /** These are each column's cells in the header. */
  parts: string[][];
  /** These columns hold numbers in the first rows. */
  numeric: number[];
}

/** Finds where the table begins among its first rows, and what its columns are called. */
export function findHeader(rows: Row[], options: ReadOptions): Header {
  const kinds = columnKinds(rows.slice(options.skip));
  const stack =
    options.header === undefined ? findHeaderStack(rows, kinds, options.skip) : undefined;
  const start = stack?.start ?? options.skip ?? firstFullRow(rows);
  const first = rows.findIndex((cells, i) => i >= start && filledCount(cells) > 0);
  if (first < 0) throw new Error("it has no rows.");
  const isNamed = !!stack || (options.header ?? !looksLikeData(rows[first], rows.slice(first + 1)));
  const rowCount = stack?.rowCount ?? Number(isNamed);
  const headerRows = rows.slice(first, first + rowCount);
  const width = widthOf(isNamed ? headerRows : [rows[first]], rows.slice(first + rowCount));
  const parts = Array.from({ length: width }, (_, column) =>
    headerRows.map((cells) => textOf(cells[column]).trim().replace(/\s+/g, " ")),
  );
  const { names, aliases } = stack
    ? namesOfStack(parts, stack.main - first)
    : { names: parts.map(([name = ""]) => name), aliases: undefined };
  return {
    names: withoutDuplicates(names),
    aliases,
    parts,
    start: first,
    rowCount,
    numeric: kinds.numeric,
  };
}

/** Trailing separators at the end of every line do not make columns. */
function widthOf(header: Row[], body: Row[]): number {
  const extent = (cells: Row): number => cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  const cellCount = Math.max(...header.map(({ length }) => length));
  return Math.max(...header.map(extent), Math.min(cellCount, Math.max(0, ...body.map(extent))));
}

function withoutDuplicates(names: string[]): string[] {
  const seen = new Map<string, number>();
  return names.map((name, i) => {
    seen.set(name, (seen.get(name) ?? 0) + 1);
    if (name === "") return `column ${i + 1}`;
    return seen.get(name) === 1 ? name : `${name} ${seen.get(name)}`;
  });
}

/**
 * Finds the first row that is not a title. A title leaves most cells empty, but a header fills
 * nearly all of them.
 */
function firstFullRow(rows: Row[]): number {
  const counts = rows.map((cells) => (isComment(cells) ? 0 : filledCount(cells)));
  const sorted = counts.filter(Boolean).sort((a, b) => a - b);
  const typicalCount = Math.max(sorted[sorted.length >> 1] ?? 0, Math.min(2, sorted.at(-1) ?? 0));
  const full = counts.findIndex((count) => count >= typicalCount);
  // A header may leave a cell empty, such as the one above the row labels.
  const above = counts.findLastIndex((count, i) => i < full && count > 0);
  return above >= 0 &&
    counts[above] >= typicalCount / 2 &&
    looksLikeData(rows[full], rows.slice(full + 1))
    ? above
    : Math.max(0, full);
}

function isComment([first]: Row): boolean {
  return typeof first === "string" && /^# \S+ /.test(first);
}

/** Returns whether a row looks like data rather than column names, which are words or years. */
function looksLikeData(cells: Row, body: Row[]): boolean {
  const numbers = cells.filter((cell) => isNumber(cell) && !isYear(cell));
  const hasWordOverNumbers = cells.some((cell, i) => {
    const below = body.map((row) => row[i]).filter((each) => !isBlank(each));
    return (
      /\p{L}{3}/u.test(textOf(cell)) &&
      !(cell instanceof Date) &&
      below.length > 0 &&
      below.every(isNumber)
    );
  });
  return numbers.length > 0 && !hasWordOverNumbers;
}
