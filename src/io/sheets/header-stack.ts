import type { Row } from "./cells.ts";
import { filledCount, isBlank, isFigure, isNumber, isWord, isYear } from "./cells.ts";

// A header may have several rows: groups above the names, and units or years below them.

export interface ColumnKinds {
  numeric: number[];
  /** These numeric columns hold years. */
  years: number[];
  /** These columns name the rows. They hold words, and are seldom empty. */
  labels: number[];
}

export interface HeaderStack {
  start: number;
  rowCount: number;
  /** This row names the columns of labels. */
  main: number;
}

const MAX_STACK_ROWS = 4;

/** Sorts columns by what they hold in the rows that have a number. */
export function columnKinds(sample: Row[]): ColumnKinds {
  const rows = sample.filter((cells) => cells.some(isNumber));
  const kinds: ColumnKinds = { numeric: [], years: [], labels: [] };
  for (let column = 0; column < Math.max(0, ...rows.map(({ length }) => length)); column++) {
    const cells = rows.map((row) => row[column]);
    const [numbers, words] = [
      cells.filter(isNumber),
      cells.filter((cell) => isWord(cell) && !FOOTNOTE_MARK.test(String(cell))),
    ];
    if (numbers.length > 2 * words.length) kinds.numeric.push(column);
    else if (words.length > rows.length / 2) kinds.labels.push(column);
    if (numbers.filter(isYear).length > rows.length / 2) kinds.years.push(column);
  }
  return kinds;
}

/** Returns the rows of the header, if it has more than one. With `skip`, it begins at that row. */
export function findHeaderStack(
  rows: Row[],
  kinds: ColumnKinds,
  skip?: number,
): HeaderStack | undefined {
  const { numeric, years, labels } = kinds;
  const isValue = (cells: Row, column: number): boolean =>
    isFigure(cells[column]) && (years.includes(column) || !isYear(cells[column]));
  const top = skip ?? 0;
  let end = rows.findIndex(
    (cells, i) => i >= top && numeric.some((column) => isValue(cells, column)),
  );
  // An empty row, or the heading of a first section, may lie between the header and the data.
  while (end > top && filledCount(rows[end - 1]) < 2 && !isSubheader(rows[end - 1], kinds)) end--;
  let first = end;
  while (first > top && end - first < MAX_STACK_ROWS && filledCount(rows[first - 1]) > 0) first--;
  if (end - first < 2) return undefined;

  const block = rows.slice(first, end);
  const scores = block.map(
    (cells) => filledCount(cells) + (labels.some((column) => isWord(cells[column])) ? 1e6 : 0),
  );
  const main = first + scores.indexOf(Math.max(...scores));
  let [start, last] = [main, main];
  while (start > first && isGroupRow(rows[start - 1], kinds)) start--;
  while (last + 1 < end && isSubheader(rows[last + 1], kinds)) last++;
  const namesNumbers = numeric.some((column) => isWord(rows[main][column]));
  if (start === last || (!namesNumbers && start === main)) return undefined;
  return { start, main, rowCount: last + 1 - start };
}

/** A row of groups leaves the first column empty, where a title would begin. */
function isGroupRow(cells: Row, { numeric }: ColumnKinds): boolean {
  return isBlank(cells[0]) && numeric.some((column) => !isBlank(cells[column]));
}

/** A row below the names has no label. Or else it has words where numbers belong, as a row of units does. */
function isSubheader(cells: Row, { numeric, labels }: ColumnKinds): boolean {
  const filled = numeric.filter((column) => isWord(cells[column]) || isYear(cells[column]));
  if (labels.length > 0 && labels.every((column) => isBlank(cells[column])))
    return filled.some((column) => column > 0);
  // A position such as 39°54′ N is no unit.
  const words = new Set(
    numeric
      .map((column) => cells[column])
      .filter((cell) => isWord(cell) && !/^\W?[NSEW]?\s?\d/.test(String(cell))),
  );
  return (
    words.size >= 2 &&
    filled.length >= numeric.length / 2 &&
    !numeric.some((column) => isYear(cells[column]))
  );
}

/** These parts of a name say too little to be the name. */
const VAGUE_PART = /^(value|estimate|number|%|[([].*[)\]])$/i;
const FOOTNOTE_MARK = /^[a-z](,[a-z])*$/;

/**
 * Names columns from their cells in each row of the header. A name is the shortest that tells a
 * column from the others, and each of its parts is an alias.
 */
export function namesOfStack(
  columns: string[][],
  main: number,
): { names: string[]; aliases: string[][] } {
  const cells = columns.map((parts) =>
    parts.map((part, row) => (row !== main && FOOTNOTE_MARK.test(part) ? "" : part)),
  );
  // A group's name is written once, over the first of its columns.
  const isSpanned = (column: number, row: number): boolean =>
    column > 0 &&
    cells[column]?.slice(0, row + 1).every((part) => !part) &&
    cells[column].some(Boolean);
  const partAt = (column: number, row: number): string =>
    isSpanned(column, row) ? partAt(column - 1, row) : cells[column][row];
  const parts = cells.map((own, column) => own.map((_, row) => partAt(column, row)));
  const short = cells.map((own, column) => {
    const unshared = own.filter((part, row) => part && !isSpanned(column + 1, row));
    const telling = [own[main], ...unshared].filter(
      (part) => unshared.includes(part) && !VAGUE_PART.test(part),
    );
    return telling[0] ?? parts[column].find(Boolean) ?? "";
  });
  const full = parts.map((each) => each.filter(Boolean).join(" "));
  return {
    names: short.map((name, column) =>
      short.indexOf(name) === short.lastIndexOf(name) ? name : full[column],
    ),
    aliases: parts.map((each, column) => [full[column], ...each].filter(Boolean)),
  };
}
