import { quote } from "../../validate/suggest.ts";
import type { Contents } from "../dataset.ts";
import { checkLimit } from "../limits.ts";
import type { ReadOptions } from "../options.ts";
import type { Column } from "../table.ts";
import type { Cells } from "./cell-source.ts";
import { cellsOfLists } from "./cell-source.ts";
import { type CellSample, COMMA, ColumnProfile, POINT } from "./column-profile.ts";
import type { ColumnWriter } from "./column-writer.ts";
import { parseCell, writerOf } from "./column-writer.ts";
import { Missing } from "./missing.ts";
import type { Decimal } from "./numbers.ts";
import { planOf } from "./parse-plan.ts";
import { positionPairs } from "./position-names.ts";
import { Remarks } from "./remarks.ts";

export type TypedTable = Pick<Contents, "table" | "reading" | "notes">;

export interface Layout {
  names: string[];
  /** Returns the number that a row has in the file. */
  rowNumber(row: number): number;
  /** This is the format's usual decimal mark, if it has one. The file's own numbers override it. */
  usualDecimal?: Decimal;
  /** A caller that reads one column at a time gathers the remarks on all of them here. */
  remarks?: Remarks;
}

/** Infers each column's type from all of its cells, and then parses the cells as that type. */
export function typeColumns(cells: Cells, layout: Layout, options: ReadOptions): TypedTable {
  const { names } = layout;
  checkLimit("columns", names.length);
  const missing = new Missing(options.missing);
  const profiles = names.map(
    (name) => new ColumnProfile(options.thousands, hemispheresOf(name, names, options)),
  );
  const plain = names.map((_, i) =>
    typeof cells === "function" || options.missing || options.thousands !== undefined
      ? undefined
      : cells.plainColumn(i),
  );
  const profile = (column: number, row: number, given: unknown): void => {
    const cell = trimmed(given);
    if (!missing.has(cell, false)) profiles[column].add(cell, row);
  };
  const rowCount = typeof cells === "function" ? cells(profile) : cells.rowCount;
  if (typeof cells !== "function") {
    profiles.forEach((own, i) => {
      for (const row of plain[i]?.sampleRows ?? []) profile(i, row, cells.cellAt(i, row));
      for (let row = 0; row < rowCount && !plain[i] && !own.isText; row++)
        profile(i, row, cells.cellAt(i, row));
    });
  }
  checkLimit("rows", rowCount);
  checkLimit("cells", rowCount * names.length);

  const decimal = decimalOf(profiles, options);
  const remarks = layout.remarks ?? new Remarks();
  const plans = profiles.map((own) => {
    const describe = ({ cell, row }: CellSample): string =>
      `row ${layout.rowNumber(row)} has ${quote(cell)}`;
    return planOf(own, decimal ?? layout.usualDecimal, options, describe);
  });
  const writerFor = (i: number): ColumnWriter =>
    writerOf(names[i], rowCount, plans[i], (rule, cell, row) =>
      remarks.addCell(rule, () => `${quote(cell)} (row ${layout.rowNumber(row)})`),
    );
  const write = (writer: ColumnWriter, row: number, given: unknown): void => {
    const cell = trimmed(given);
    if (!missing.has(cell, writer.isText)) writer.set(row, cell);
  };

  let columns: Column[];
  if (typeof cells === "function") {
    const writers = names.map((_, i) => writerFor(i));
    cells((column, row, cell) => write(writers[column], row, cell));
    columns = writers.map((writer) => writer.finish());
  } else {
    columns = plans.map((plan, i): Column => {
      const guess = plain[i];
      if (
        guess &&
        plan.type !== "text" &&
        guess.sampleRows.every((row) => parseCell(plan, cells.cellAt(i, row)) === guess.values[row])
      )
        return { name: names[i], type: plan.type, values: guess.values };
      const writer = writerFor(i);
      for (let row = 0; row < rowCount; row++) write(writer, row, cells.cellAt(i, row));
      return writer.finish();
    });
  }
  for (const column of columns) remarks.addColumn(column);
  const notes = layout.remarks ? [] : remarks.notes();
  return { table: { rowCount, columns }, reading: decimal ? { decimal } : {}, notes };
}

function trimmed(cell: unknown): unknown {
  if (typeof cell !== "string") return cell;
  // Some exports pad their fields with zero bytes.
  return (cell.charCodeAt(cell.length - 1) === 0 ? cell.slice(0, cell.indexOf("\0")) : cell).trim();
}

function hemispheresOf(
  name: string,
  names: string[],
  options: ReadOptions,
): "NS" | "EW" | undefined {
  if (options.crs) return undefined;
  const pair = [[options.longitude, options.latitude], ...positionPairs(names)].find((each) =>
    each.includes(name),
  );
  return pair && (pair[0] === name ? "EW" : "NS");
}

/** Returns the decimal mark that was given, or the one that the file's columns agree on. */
function decimalOf(
  profiles: ColumnProfile[],
  { decimal, thousands }: ReadOptions,
): Decimal | undefined {
  if (decimal) return decimal;
  if (thousands === "." || thousands === ",") return thousands === "." ? "," : ".";
  const [point, comma] = [POINT, COMMA].map((kind) =>
    profiles.some(({ kinds, hasTextCells }) => hasTextCells && kinds === kind),
  );
  if (point === comma) return undefined;
  return point ? "." : ",";
}

/** Infers the column types for formats that store their cells by column. */
export function typeLists(
  lists: Map<string, ArrayLike<unknown>>,
  rowCount: number,
  options: ReadOptions,
  remarks?: Remarks,
): TypedTable {
  checkLimit("cells", rowCount * lists.size);
  // A `Float64Array` from a program or a query is a number column, even if it is empty or all its
  // values are missing.
  const asNumberColumn = ([name, list]: [string, ArrayLike<unknown>]): Column | undefined =>
    list instanceof Float64Array && !options.missing
      ? {
          name,
          type: "number",
          values: list.map((value) => (Number.isFinite(value) ? value : NaN)),
        }
      : undefined;
  const numberColumns = [...lists].map(asNumberColumn);
  const cells = cellsOfLists(
    [...lists.values()].map((list, i) => (numberColumns[i] ? [] : list)),
    rowCount,
  );
  const typed = typeColumns(
    cells,
    { names: [...lists.keys()], rowNumber: (row) => row + 1, usualDecimal: ".", remarks },
    options,
  );
  return {
    ...typed,
    table: {
      rowCount,
      columns: typed.table.columns.map((column, i) => numberColumns[i] ?? column),
    },
  };
}
