import { dsvFormat } from "d3-dsv";
import type { Progress } from "../../worker/protocol.ts";
import { serveTasks } from "../../worker/protocol.ts";
import type { Contents } from "../dataset.ts";
import { decodeText, lineAt } from "../decode-text.ts";
import type { FileInput, ReadOptions } from "../options.ts";
import { FileError } from "../problems.ts";
import { cutLine, findColumnStarts, isRuler } from "../sheets/fixed-width.ts";
import { type Rows, tableOfGrid } from "../sheets/grid.ts";
import type { Header } from "../sheets/header.ts";
import { withUnpackedKeys } from "../sheets/packed-keys.ts";
import { scanDelimited } from "../sheets/scan-delimited.ts";
import { findSeparator } from "../sheets/separator.ts";
import type { ColumnCells } from "../tables/cell-source.ts";

const SAMPLE_CHARS = 2 ** 18;
const LINE_END = /\r\n|\r|\n/;

/** Reads delimited text such as CSV and TSV, and tables that are aligned with spaces. */
function read({ bytes, options }: FileInput, progress: Progress): Contents {
  const decoded = decodeText(bytes, options.encoding);
  // Excel may declare the separator on the first line, and DOS ends a file with Ctrl+Z.
  const [hint = "", declaredSeparator] = /^"?sep=(.)"?(?=[\r\n])/i.exec(decoded.text) ?? [];
  const text = decoded.text.slice(hint.length, decoded.text.endsWith("\x1a") ? -1 : undefined);

  const { format, rows, separator, scan } = detectLayout(text, {
    ...options,
    separator: options.separator ?? declaredSeparator,
  });
  const unpacked = separator === "\t" ? withUnpackedKeys(rows) : rows;
  const typed = tableOfGrid(
    withProgress(unpacked, text.length, progress),
    options,
    separator === "," || !separator ? "." : undefined,
    unpacked === rows ? scan : undefined,
  );
  if (separator) checkNotTruncated(text, separator, typed.table.columns.length, typed.notes);
  return {
    ...typed,
    format,
    reading: { encoding: decoded.encoding, ...(separator && { separator }), ...typed.reading },
  };
}

function detectLayout(
  text: string,
  options: ReadOptions,
): {
  format: string;
  rows: Rows;
  separator?: string;
  scan?(header: Header): ColumnCells | undefined;
} {
  const sample = text
    .slice(0, SAMPLE_CHARS)
    .split(LINE_END)
    .slice(options.skip ?? 0, text.length > SAMPLE_CHARS ? -1 : undefined);
  const found = findSeparator(sample.slice(0, 200).join("\n"));
  if (options.widths || (!options.separator && found.share < 1)) {
    const given = options.widths?.map((_, i, all) => all.slice(0, i).reduce((a, b) => a + b, 0));
    const starts = given ?? (mayBeAligned(sample, found) ? findColumnStarts(sample) : undefined);
    if (starts)
      return { format: "fixed width", rows: lineRows(text, (line) => cutLine(line, starts)) };
    const counts = new Set(
      sample.filter((line) => line.trim()).map((line) => wordsOf(line).length),
    );
    if (found.share === 0 && counts.size === 1 && !counts.has(1))
      return { format: "space-separated", rows: lineRows(text, wordsOf) };
  }
  const separator = options.separator ?? found.separator;
  checkQuotes(text, separator);
  const tight = withTightQuotes(text, separator);
  return {
    format: separator === "\t" ? "TSV" : "CSV",
    rows: delimitedRows(tight, separator),
    separator,
    scan: (header) => scanDelimited(tight, separator, header),
  };
}

/** A separator that splits most rows alike wins, unless it is a comma in lines that are full of gaps. */
function mayBeAligned(
  lines: string[],
  { separator, share }: ReturnType<typeof findSeparator>,
): boolean {
  if (share < 0.5) return true;
  const gapCount = lines.filter((line) => /\S {2,}\S/.test(line)).length;
  return (share < 0.9 || separator === ",") && gapCount >= lines.filter(Boolean).length / 2;
}

function wordsOf(line: string): string[] {
  return (line.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replace(/^"(.*)"$/, "$1"));
}

function lineRows(text: string, cut: (line: string) => string[]): Rows {
  const lines = text.split(LINE_END);
  if (lines.at(-1) === "") lines.pop();
  return (visit, limit = Infinity) => {
    for (let i = 0; i < Math.min(limit, lines.length); i++)
      visit(isRuler(lines[i]) ? [] : cut(lines[i]), i);
  };
}

const STOP_PARSING = Symbol();

/** The parser accepts a quote only at the very start of a cell, but people often put a space before it. */
function withTightQuotes(text: string, separator: string): string {
  return text.includes(`${separator} "`)
    ? text.replace(/"(?:[^"]|"")*"|[^"]+/g, (run) =>
        run.endsWith(`${separator} `) ? run.slice(0, -1) : run,
      )
    : text;
}

function delimitedRows(text: string, separator: string): Rows {
  return (visit, limit = Infinity) => {
    try {
      dsvFormat(separator).parseRows(text, (cells, index) => {
        if (index >= limit) throw STOP_PARSING;
        visit(cells, index);
        return null;
      });
    } catch (error) {
      if (error !== STOP_PARSING) throw error;
    }
  };
}

/** Throws on an unclosed quote. The parser would silently read all that follows as one cell. */
function checkQuotes(text: string, separator: string): void {
  const isCellBoundary = (character: string | undefined): boolean =>
    character === undefined || `${separator}\r\n`.includes(character);
  for (let open = text.indexOf('"'); open >= 0; open = text.indexOf('"', open + 1)) {
    if (
      !isCellBoundary(text[open - 1]) &&
      !(text[open - 1] === " " && text[open - 2] === separator)
    )
      continue;
    let close = text.indexOf('"', open + 1);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    if (close < 0 || !isCellBoundary(text[close + 1])) {
      const cause =
        close < 0
          ? "a quote is never closed. Is the file cut short?"
          : 'a quoted value does not end at a separator. A quote inside one is written "".';
      throw new FileError(`line ${lineAt(text, open)}`, cause);
    }
    open = close;
  }
}

/**
 * Throws if the only short row is the last and has no line ending, which shows that a download was
 * interrupted.
 */
function checkNotTruncated(text: string, separator: string, width: number, notes: string[]): void {
  const isLastShort =
    !/[\r\n]$/.test(text) &&
    dsvFormat(separator)
      .parseRows(text.slice(text.lastIndexOf("\n") + 1))
      .at(-1)?.length !== width;
  if (!isLastShort || !notes.some((note) => note.startsWith("1 row has too few cells"))) return;
  throw new FileError(
    `line ${lineAt(text, text.length)}`,
    "the file ends in the middle of a row. Is it cut short?",
  );
}

const ROWS_PER_REPORT = 2 ** 16;

/** Adds progress reports, estimated from the cells' lengths. The rows are visited twice. */
function withProgress(rows: Rows, length: number, progress: Progress): Rows {
  let done = 0;
  return (visit, limit) =>
    rows((cells, index) => {
      visit(cells, index);
      for (const cell of cells) done += (cell as string).length + 1;
      if ((index + 1) % ROWS_PER_REPORT === 0) progress(Math.min(1, done / length / 2));
    }, limit);
}

export const tasks = serveTasks({ read });
