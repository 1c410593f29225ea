import type { ReadOptions } from "../options.ts";
import { parseNumber } from "./numbers.ts";
import { textOf } from "./type-columns.ts";

export interface Header {
  names: string[];
  /** The rows before this one are titles. */
  start: number;
  /** This is true if the row at `start` holds the column names, and false if it holds data. */
  isNamed: boolean;
}

export function isBlank(cell: unknown): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

export function filledCount(cells: readonly unknown[]): number {
  let count = 0;
  for (const cell of cells) if (!isBlank(cell)) count++;
  return count;
}

/** Finds where the table begins among its first rows, and what its columns are called. */
export function findHeader(rows: (readonly unknown[])[], options: ReadOptions): Header {
  const start = options.skip ?? firstFullRow(rows);
  const first = rows.findIndex((cells, i) => i >= start && filledCount(cells) > 0);
  if (first < 0) throw new Error("it has no rows.");
  const body = rows.slice(first + 1);
  const isNamed = options.header ?? !looksLikeData(rows[first], body);

  // Trailing separators at the end of every line do not make columns.
  const extent = (cells: readonly unknown[]): number =>
    cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  const width = Math.max(
    extent(rows[first]),
    Math.min(rows[first].length, Math.max(0, ...body.map(extent))),
  );
  const given = Array.from({ length: width }, (_, i) =>
    isNamed ? textOf(rows[first][i]).trim().replace(/\s+/g, " ") : "",
  );
  const seen = new Map<string, number>();
  const names = given.map((name, i) => {
    seen.set(name, (seen.get(name) ?? 0) + 1);
    if (name === "") return `column ${i + 1}`;
    return seen.get(name) === 1 ? name : `${name} ${seen.get(name)}`;
  });
  return { names, start: first, isNamed };
}

/**
 * Finds the first row that is not a title. A title leaves most cells empty, but a header fills
 * nearly all of them.
 */
function firstFullRow(rows: (readonly unknown[])[]): number {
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

function isComment([first]: readonly unknown[]): boolean {
  return typeof first === "string" && /^# \S+ /.test(first);
}

/** Returns whether a row looks like data rather than column names, which are words or years. */
function looksLikeData(cells: readonly unknown[], body: (readonly unknown[])[]): boolean {
  const numbers = cells.filter(
    (cell) => isNumber(cell) && !/^(1[6-9]|2[01])\d\d$/.test(String(cell).trim()),
  );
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

function isNumber(cell: unknown): boolean {
  if (typeof cell !== "string") return typeof cell === "number";
  return (
    !Number.isNaN(parseNumber(cell.trim(), ".")) || !Number.isNaN(parseNumber(cell.trim(), ","))
  );
}
