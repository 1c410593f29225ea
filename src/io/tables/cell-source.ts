/** Visits every cell of a table, row by row, and returns the number of rows. It is called twice. */
export type RowCells = (visit: (column: number, row: number, cell: unknown) => void) => number;

/** This source can give any cell at once, so each column is read no further than it needs to be. */
export interface ColumnCells {
  rowCount: number;
  cellAt(column: number, row: number): unknown;
  /** Returns a column's values, if all its cells are empty or plain. */
  plainColumn(column: number): PlainColumn | undefined;
}

export type Cells = RowCells | ColumnCells;

/** A plain column was parsed on the guess that its cells are what they seem, which its samples then test. */
export interface PlainColumn {
  values: Float64Array;
  /** These rows hold the first cell of each form that the column has. */
  sampleRows: number[];
}

/** Returns the cells of some lists, in which numbers and dates are plain. */
export function cellsOfLists(lists: ArrayLike<unknown>[], rowCount: number): ColumnCells {
  return {
    rowCount,
    cellAt: (column, row) => lists[column][row],
    plainColumn: (column) => plainValues(lists[column], rowCount),
  };
}

function plainValues(list: ArrayLike<unknown>, rowCount: number): PlainColumn | undefined {
  let column: PlainColumn | undefined;
  let holdsDates = false;
  for (let row = 0; row < list.length; row++) {
    const cell = list[row];
    if (cell === null || cell === undefined) continue;
    const isDate = cell instanceof Date;
    if (!isDate && typeof cell !== "number" && typeof cell !== "bigint") return undefined;
    const value = isDate ? cell.getTime() : Number(cell);
    if (typeof cell === "bigint" && !Number.isSafeInteger(value)) return undefined;
    if (!isDate && !Number.isFinite(value)) continue;
    if (!column)
      [column, holdsDates] = [
        { values: new Float64Array(rowCount).fill(NaN), sampleRows: [row] },
        isDate,
      ];
    if (isDate !== holdsDates) return undefined;
    column.values[row] = value;
  }
  return column;
}
