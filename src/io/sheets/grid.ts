import type { ReadOptions } from "../options.ts";
import { Tally } from "../problems.ts";
import type { ColumnCells, RowCells } from "../tables/cell-source.ts";
import type { Decimal } from "../tables/numbers.ts";
import { type TypedTable, typeColumns } from "../tables/type-columns.ts";
import { filledCount } from "./cells.ts";
import { findHeader, type Header } from "./header.ts";
import { firstText, TableBody } from "./table-body.ts";

/** Visits the rows of a sheet, or at least the first `limit` of them. */
export type Rows = (
  visit: (cells: readonly unknown[], index: number) => void,
  limit?: number,
) => void;

const SAMPLE_ROWS = 200;

/**
 * Returns the table in a sheet, without its titles, empty rows and footnotes. `scan` may have a quicker
 * way to the rows below the header, if it can take them all.
 */
export function tableOfGrid(
  rows: Rows,
  options: ReadOptions,
  usualDecimal?: Decimal,
  scan?: (header: Header) => ColumnCells | undefined,
): TypedTable {
  const sample: (readonly unknown[])[] = [];
  const limit = SAMPLE_ROWS + (options.skip ?? 0);
  rows((cells, index) => index < limit && sample.push(cells), limit);
  const header = findHeader(sample, options);

  let body = new TableBody(header, options);
  const scanned = scan?.(header);
  for (let row = 1; row <= (scanned?.rowCount ?? 0); row++)
    body.rowNumbers.add(header.start + header.rowCount + row);
  const cells: RowCells = (visit) => {
    body = new TableBody(header, options);
    rows((row, index) => body.add(row, index, visit));
    return body.finish(visit);
  };
  const rowNumber = (row: number): number => body.rowNumbers.items[row];
  const { table, reading, notes } = typeColumns(
    scanned ?? cells,
    { names: header.names, rowNumber, usualDecimal },
    options,
  );

  const { aliases } = header;
  const columns = aliases
    ? table.columns.map((column, i) => ({ ...column, aliases: aliases[i] }))
    : table.columns;
  const titles = new Tally();
  for (const row of options.skip === undefined ? sample.slice(0, header.start) : []) {
    if (filledCount(row) > 0) titles.add(() => firstText(row));
  }
  return {
    table: { ...table, columns, rowNumbers: body.rowNumbers.view() },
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
      ...headerNotes(header, options),
      ...body.headings.notes("row", "is taken for a heading", "are taken for headings"),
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

function headerNotes({ start, rowCount }: Header, options: ReadOptions): string[] {
  if (rowCount === 1 || options.header === false) return [];
  return [
    rowCount === 0
      ? 'The first row is taken for data, since it holds numbers. If it is names, give the option "header".'
      : `Rows ${start + 1} to ${start + rowCount} are taken for the header, with its groups, units or years. If only one is, give the options "skip" and "header".`,
  ];
}
