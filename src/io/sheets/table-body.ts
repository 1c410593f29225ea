import { GrowableArray } from "../../arrays/growable-array.ts";
import { quote } from "../../validate/suggest.ts";
import { checkLimit } from "../limits.ts";
import type { ReadOptions } from "../options.ts";
import { FileError, Tally } from "../problems.ts";
import type { RowCells } from "../tables/cell-source.ts";
import { textOf } from "../tables/column-writer.ts";
import type { Row } from "./cells.ts";
import { filledCount, isBlank, isNumber, isWord } from "./cells.ts";
import type { Header } from "./header.ts";

type Visit = Parameters<RowCells>[0];

interface PendingRow {
  cells: Row;
  index: number;
}

/** A lone cell that begins like this is a note, even with no empty row above it. */
const NOTE = /^[#*©]|:|^(sources?|notes?)\b/i;

/** This class classifies the rows below the header as data, empty rows, headings or footnotes. */
export class TableBody {
  readonly rowNumbers = new GrowableArray(new Uint32Array(1024));
  readonly headings = new Tally();
  readonly footnotes = new Tally();
  readonly shortRows = new Tally();
  emptyCount = 0;
  /** These rows are nearly empty. They may be footnotes if no fuller row follows. */
  private readonly pendingRows: PendingRow[] = [];

  constructor(
    private readonly header: Header,
    private readonly options: ReadOptions,
  ) {}

  add(cells: Row, index: number, visit: Visit): void {
    if (index < this.header.start + this.header.rowCount) return;
    const filled = filledCount(cells);
    if (filled === 0 && !this.options.keepEmpty) {
      this.emptyCount++;
    } else if (filled > 1 && repeatsHeader(this.header, cells)) {
      this.headings.add(() => firstText(cells));
    } else if (this.mayBeNote(cells, filled, index)) {
      this.pendingRows.push({ cells, index });
    } else {
      if (this.pendingRows.length > 0)
        for (const row of this.pendingRows.splice(0)) this.keepUnlessHeading(row, visit);
      this.keep(cells, index, visit);
    }
  }

  /** Returns the number of rows. */
  finish(visit: Visit): number {
    for (const { cells, index } of this.pendingRows) {
      if (this.followsGap(index) || NOTE.test(textOf(cells[0])))
        this.footnotes.add(() => firstText(cells));
      else this.keep(cells, index, visit);
    }
    return this.rowNumbers.length;
  }

  private followsGap(index: number): boolean {
    return index > this.rowNumbers.items[this.rowNumbers.length - 1];
  }

  private mayBeNote(cells: Row, filled: number, index: number): boolean {
    const { names, numeric } = this.header;
    if (filled === 0 || filled > 2 || filled >= names.length) return false;
    if (filled === 1 && !isBlank(cells[0])) return true;
    if (!this.followsGap(index)) return false;
    // A block of footnotes may be a narrower table, with numbers of its own.
    const isInNarrowBlock = this.pendingRows.length > 0 && cells.length < names.length;
    const isText = filled === 1 || numeric.length > 0;
    return isInNarrowBlock || (isText && !numeric.some((column) => isNumber(cells[column])));
  }

  /** A lone word in a column of numbers is the heading of a section. */
  private keepUnlessHeading({ cells, index }: PendingRow, visit: Visit): void {
    if (filledCount(cells) === 1 && this.header.numeric.some((column) => isWord(cells[column])))
      this.headings.add(() => firstText(cells));
    else this.keep(cells, index, visit);
  }

  private keep(cells: Row, index: number, visit: Visit): void {
    const width = this.header.names.length;
    if (cells.length > width && filledCount(cells.slice(width)) > 0) {
      const cause = `it has ${cells.length} cells, but the table has ${width} columns. Is a name missing, or a value that holds the separator not in quotes?`;
      throw new FileError(`row ${index + 1}`, cause);
    }
    if (cells.length < width && filledCount(cells) > 0)
      this.shortRows.add(() => `row ${index + 1}`);
    const row = this.rowNumbers.length;
    checkLimit("rows", row + 1);
    this.rowNumbers.add(index + 1);
    for (let column = 0; column < Math.min(width, cells.length); column++)
      visit(column, row, cells[column]);
  }
}

export function firstText(cells: Row): string {
  return quote(textOf(cells.find((cell) => !isBlank(cell))));
}

/** A long table may repeat its header on each page. */
export function repeatsHeader({ parts, numeric }: Header, cells: Row): boolean {
  return (
    numeric.length > 0 &&
    cells.every(
      (cell, column) =>
        isBlank(cell) || parts[column]?.includes(String(cell).trim().replace(/\s+/g, " ")),
    )
  );
}
