import type { ColumnCells, PlainColumn } from "../tables/cell-source.ts";
import type { Header } from "./header.ts";
import { repeatsHeader } from "./table-body.ts";

const [LF, CR, SPACE, QUOTE, MINUS, POINT, ZERO] = [...'\n\r "-.0'].map((each) =>
  each.charCodeAt(0),
);

/** A double holds this many digits exactly, so dividing them by a power of ten rounds correctly. */
const MAX_EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: MAX_EXACT_DIGITS + 1 }, (_, i) => Number(`1e${i}`));

/**
 * Reads the rows below a header in one pass, without making a string for any cell. It returns nothing
 * unless they are all ordinary rows, for `TableBody` must judge any that is short, nearly empty or like
 * the header. The text's quotes must have been checked.
 */
export function scanDelimited(
  text: string,
  separator: string,
  header: Header,
): ColumnCells | undefined {
  const width = header.names.length;
  const code = separator.charCodeAt(0);
  const skipped = header.start + header.rowCount;
  const firstWords = (header.parts[0] ?? []).map((part) => part.split(" ")[0]).filter(Boolean);
  const capacity = lineCountOf(text);
  if (separator.length !== 1 || width === 0 || capacity * width > MAX_SCANNED_CELLS)
    return undefined;
  /** Each row has the start of each of its cells, and then where one more would start. */
  const starts = new Uint32Array(capacity * (width + 1));
  const cellAt = (column: number, row: number): string => {
    const at = row * (width + 1) + column;
    const [start, end] = [starts[at], starts[at + 1] - 1];
    return text.charCodeAt(start) === QUOTE
      ? text.slice(start + 1, end - 1).replaceAll('""', '"')
      : text.slice(start, end);
  };

  let rowCount = 0;
  for (let at = 0, index = 0; at < text.length; index++) {
    const first = rowCount * (width + 1);
    let [count, filled, last] = [0, 0, code];
    for (; last === code; count++, at++) {
      if (count < width) starts[first + count] = at;
      last = text.charCodeAt(at);
      const lead = last === QUOTE ? text.charCodeAt(at + 1) : last;
      if (lead > SPACE && lead !== code && lead !== QUOTE && isSolid(lead)) filled++;
      if (last === QUOTE) at = endOfQuote(text, at);
      for (
        last = text.charCodeAt(at);
        last !== code && last !== LF && last !== CR && at < text.length;
      )
        last = text.charCodeAt(++at);
    }
    starts[first + width] = at;
    if (last === CR && text.charCodeAt(at) === LF) at++;
    if (index < skipped) continue;
    if (count !== width || filled < Math.min(2, width)) return undefined;
    const lead = text.charCodeAt(starts[first]);
    const mayRepeat =
      lead <= SPACE ||
      lead === code ||
      lead === QUOTE ||
      firstWords.some(
        (word) => word.charCodeAt(0) === lead && text.startsWith(word, starts[first]),
      );
    if (
      mayRepeat &&
      repeatsHeader(
        header,
        header.names.map((_, column) => cellAt(column, rowCount)),
      )
    )
      return undefined;
    rowCount++;
  }
  return {
    rowCount,
    cellAt,
    plainColumn: (column) => plainNumbers(text, starts, column, width + 1, rowCount),
  };
}

/** A larger table is over the limits, which the other way of reading reports. */
const MAX_SCANNED_CELLS = 2 ** 28;

/** Tests whether a character above the ASCII space is no space either. */
function isSolid(code: number): boolean {
  return code < 128 || String.fromCharCode(code).trim() !== "";
}

function lineCountOf(text: string): number {
  let count = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  for (let at = text.indexOf("\r"); at >= 0; at = text.indexOf("\r", at + 1))
    if (text.charCodeAt(at + 1) !== LF) count++;
  return count;
}

/** Returns the offset after the quote that closes the one at `open`. */
function endOfQuote(text: string, open: number): number {
  let close = text.indexOf('"', open + 1);
  while (text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
  return close + 1;
}

/** Parses a column whose cells are all empty or like `-12.5`, with no leading zero. */
function plainNumbers(
  text: string,
  starts: Uint32Array,
  column: number,
  stride: number,
  rowCount: number,
): PlainColumn | undefined {
  const values = new Float64Array(rowCount);
  /** The forms are a whole number, one such as 1.234 whose point could group thousands, and any other. */
  const firstRows = [-1, -1, -1];
  for (let row = 0, cell = column; row < rowCount; row++, cell += stride) {
    const [start, end] = [starts[cell], starts[cell + 1] - 1];
    if (start === end) {
      values[row] = NaN;
      continue;
    }
    const isNegative = text.charCodeAt(start) === MINUS;
    const first = isNegative ? start + 1 : start;
    let digits = 0;
    let point = end;
    for (let at = first; at < end; at++) {
      const digit = text.charCodeAt(at) - ZERO;
      if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
      else if (digit === POINT - ZERO && point === end && at + 1 < end) point = at;
      else return undefined;
    }
    const whole = point - first;
    const decimals = Math.max(0, end - point - 1);
    const hasZero = text.charCodeAt(first) === ZERO;
    if (whole === 0 || whole > MAX_EXACT_DIGITS || (hasZero && whole > 1)) return undefined;
    values[row] =
      whole + decimals > MAX_EXACT_DIGITS
        ? Number(text.slice(start, end))
        : (isNegative ? -digits : digits) / POWERS_OF_TEN[decimals];
    const form = decimals === 0 ? 0 : decimals === 3 && whole <= 3 && !hasZero ? 1 : 2;
    if (firstRows[form] < 0) firstRows[form] = row;
  }
  return { values, sampleRows: firstRows.filter((row) => row >= 0).sort((a, b) => a - b) };
}
