import { GrowableArray } from "../../arrays/growable-array.ts";
import { quote } from "../../validate/suggest.ts";
import { checkLimit } from "../limits.ts";
import type { ReadOptions } from "../options.ts";
import { FileError, Tally } from "../problems.ts";
import { filledCount, findHeader, type Header, isBlank } from "./header.ts";
import type { Decimal } from "./numbers.ts";
import { type Cells, type TypedTable, textOf, typeColumns } from "./type-columns.ts";

/** Visits the rows of a sheet, or at least the first `limit` of them. */
export type Rows = (
  visit: (cells: readonly unknown[], index: number) => void,
  limit?: number,
) => void;

const SAMPLE_ROWS = 200;

/** Returns the table in a sheet, without its titles, empty rows and footnotes. */
export function tableOfGrid(rows: Rows, options: ReadOptions, usualDecimal?: Decimal): TypedTable {
  const sample: (readonly unknown[])[] = [];
  const limit = SAMPLE_ROWS + (options.skip ?? 0);
  rows((cells, index) => index < limit && sample.push(cells), limit);
  const header = findHeader(sample, options);

  let body = new TableBody(header, options);
  const cells: Cells = (visit) => {
    body = new TableBody(header, options);
    rows((row, index) => body.add(row, index, visit));
    return body.finish(visit);
  };
  const rowNumber = (row: number): number => body.rowNumbers.items[row];
  const { table, reading, notes } = typeColumns(
    cells,
    { names: header.names, rowNumber, usualDecimal },
    options,
  );

  const titles = new Tally();
  for (const row of options.skip === undefined ? sample.slice(0, header.start) : []) {
    if (filledCount(row) > 0) titles.add(() => firstText(row));
  }
  return {
    table: { ...table, rowNumbers: body.rowNumbers.view() },
    reading: {
      ...reading,
      skip: header.start,
      ...(body.emptyCount > 0 && { emptyRows: body.emptyCount }),
    },
    notes: [
      ...titles.notes(
        "row",
        "above the table is taken for a title",
        "above the table are taken for titles",
      ),
      ...(header.isNamed || options.header === false
        ? []
        : [
            'The first row is taken for data, since it holds numbers. If it is names, give the option "header".',
          ]),
      ...body.footnotes.notes(
        "row",
        "below the table is taken for a note",
        "below the table are taken for notes",
      ),
      ...body.shortRows.notes("row", "has too few cells", "have too few cells"),
      ...notes,
    ],
  };
}

type Visit = Parameters<Cells>[0];

/** This class classifies the rows below the header as data, empty rows or footnotes. */
class TableBody {
  readonly rowNumbers = new GrowableArray(new Uint32Array(1024));
  readonly footnotes = new Tally();
  readonly shortRows = new Tally();
  emptyCount = 0;
  /** These rows have only one filled cell. They may be footnotes if no fuller row follows. */
  private pendingRows: { cells: readonly unknown[]; index: number }[] = [];

  constructor(
    private readonly header: Header,
    private readonly options: ReadOptions,
  ) {}

  add(cells: readonly unknown[], index: number, visit: Visit): void {
    const { start, isNamed, names } = this.header;
    if (index < start + Number(isNamed)) return;
    const filled = filledCount(cells);
    if (filled === 0 && !this.options.keepEmpty) {
      this.emptyCount++;
    } else if (filled === 1 && names.length > 1 && !isBlank(cells[0])) {
      this.pendingRows.push({ cells, index });
    } else {
      if (this.pendingRows.length > 0)
        for (const row of this.pendingRows.splice(0)) this.keep(row.cells, row.index, visit);
      this.keep(cells, index, visit);
    }
  }

  /** Returns the number of rows. */
  finish(visit: Visit): number {
    for (const { cells, index } of this.pendingRows) {
      const followsGap = index > this.rowNumbers.items[this.rowNumbers.length - 1];
      if (followsGap || /^[#*©]|:|^(sources?|notes?)\b/i.test(textOf(cells[0])))
        this.footnotes.add(() => firstText(cells));
      else this.keep(cells, index, visit);
    }
    return this.rowNumbers.length;
  }

  private keep(cells: readonly unknown[], index: number, visit: Visit): void {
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

function firstText(cells: readonly unknown[]): string {
  return quote(textOf(cells.find((cell) => !isBlank(cell))));
}
