import { dsvFormat } from "d3-dsv";
import type { Progress } from "../../worker/protocol.ts";
import { serveTasks } from "../../worker/protocol.ts";
import type { Contents } from "../dataset.ts";
import { decodeText, lineAt } from "../decode-text.ts";
import type { FileInput, ReadOptions } from "../options.ts";
import { FileError } from "../problems.ts";
import { cutLine, findColumnStarts, isRuler } from "../tables/fixed-width.ts";
import { type Rows, tableOfGrid } from "../tables/grid.ts";
import { findSeparator } from "../tables/separator.ts";

const SAMPLE_LENGTH = 2 ** 18;
const LINE_END = /\r\n|\r|\n/;

/** CSV, TSV and the like, and tables laid out with spaces. */
function read({ bytes, options }: FileInput, progress: Progress): Contents {
  const decoded = decodeText(bytes, options.encoding);
  // Excel may name the separator on the first line, and DOS ends a file with a control.
  const [hint = "", named] = /^"?sep=(.)"?(?=[\r\n])/i.exec(decoded.text) ?? [];
  const text = decoded.text.slice(hint.length, decoded.text.endsWith("\x1a") ? -1 : undefined);

  const { format, rows, separator } = splitter(text, {
    ...options,
    separator: options.separator ?? named,
  });
  const typed = tableOfGrid(
    withProgress(rows, text.length, progress),
    options,
    separator === "," || !separator ? "." : undefined,
  );
  if (separator) checkEnding(text, separator, typed.table.columns.length, typed.notes);
  return {
    ...typed,
    format,
    reading: { encoding: decoded.encoding, ...(separator && { separator }), ...typed.reading },
  };
}

function splitter(
  text: string,
  options: ReadOptions,
): { format: string; rows: Rows; separator?: string } {
  const sample = text
    .slice(0, SAMPLE_LENGTH)
    .split(LINE_END)
    .slice(options.skip ?? 0, text.length > SAMPLE_LENGTH ? -1 : undefined);
  const found = findSeparator(sample.slice(0, 200).join("\n"));
  if (options.widths || (!options.separator && found.share < 1)) {
    const given = options.widths?.map((_, i, all) => all.slice(0, i).reduce((a, b) => a + b, 0));
    const starts =
      given ??
      (found.share < 0.9 || found.separator === "," ? findColumnStarts(sample) : undefined);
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
  return {
    format: separator === "\t" ? "TSV" : "CSV",
    rows: delimitedRows(text, separator),
    separator,
  };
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

const ENOUGH = Symbol();

function delimitedRows(text: string, separator: string): Rows {
  // A quote counts only at the very start of a cell, yet people put a space after the separator.
  const spaced = `${separator} "`;
  const tidy = text.includes(spaced)
    ? text.replace(/"(?:[^"]|"")*"|[^"]+/g, (run) =>
        run.endsWith(`${separator} `) ? run.slice(0, -1) : run,
      )
    : text;
  return (visit, limit = Infinity) => {
    try {
      dsvFormat(separator).parseRows(tidy, (cells, index) => {
        if (index >= limit) throw ENOUGH;
        visit(cells, index);
        return null;
      });
    } catch (error) {
      if (error !== ENOUGH) throw error;
    }
  };
}

/** The parser would take everything after an unclosed quote for one cell, and say nothing. */
function checkQuotes(text: string, separator: string): void {
  const isEdge = (character: string | undefined): boolean =>
    character === undefined || `${separator}\r\n`.includes(character);
  for (let open = text.indexOf('"'); open >= 0; open = text.indexOf('"', open + 1)) {
    if (!isEdge(text[open - 1]) && !(text[open - 1] === " " && text[open - 2] === separator))
      continue;
    let close = text.indexOf('"', open + 1);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    if (close < 0 || !isEdge(text[close + 1])) {
      const cause =
        close < 0
          ? "a quote is never closed. Is the file cut short?"
          : 'a quoted value does not end at a separator. A quote inside one is written "".';
      throw new FileError(`line ${lineAt(text, open)}`, cause);
    }
    open = close;
  }
}

/** One short row at the very end, with no line end after it, is where a download stopped. */
function checkEnding(text: string, separator: string, width: number, notes: string[]): void {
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

/** The rows are gone through twice, and their cells' lengths tell how far along that is. */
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
