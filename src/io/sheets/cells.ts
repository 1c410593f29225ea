import { findAnnotated } from "../tables/annotations.ts";
import { Missing } from "../tables/missing.ts";
import { parseNumber } from "../tables/numbers.ts";

export function isBlank(cell: unknown): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

export function filledCount(cells: readonly unknown[]): number {
  let count = 0;
  for (const cell of cells) if (!isBlank(cell)) count++;
  return count;
}

export type Row = readonly unknown[];

const MISSING = new Missing(undefined);

/** Tests whether a cell holds a number, in any of the ways that a table may write one. */
export function isNumber(cell: unknown): boolean {
  if (typeof cell !== "string") return typeof cell === "number";
  const text = findAnnotated(cell.trim())?.number ?? cell.trim();
  return !Number.isNaN(parseNumber(text, ".")) || !Number.isNaN(parseNumber(text, ","));
}

/** Tests whether a cell holds a number, or a code of digits such as 004. */
export function isFigure(cell: unknown): boolean {
  return isNumber(cell) || (typeof cell === "string" && /^\d+$/.test(cell.trim()));
}

/** Tests whether a cell holds something other than a number or a mark for no value. */
export function isWord(cell: unknown): boolean {
  return !MISSING.has(typeof cell === "string" ? cell.trim() : cell, false) && !isFigure(cell);
}

/** Tests whether a cell could be a year. Some publishers write the middle of 2018 as 2018.5. */
export function isYear(cell: unknown): boolean {
  const text = String(cell).trim();
  return /^(1[6-9]|2[01])\d\d(\.[05])?$/.test(findAnnotated(text)?.number ?? text);
}
