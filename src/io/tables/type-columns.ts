import { quote } from "../../validate/suggest.ts";
import type { Contents } from "../dataset.ts";
import { checkLimit } from "../limits.ts";
import type { ReadOptions } from "../options.ts";
import type { Column } from "../table.ts";
import type { Annotation } from "./annotations.ts";
import { findAnnotated } from "./annotations.ts";
import {
  BOOLEAN,
  type CellSample,
  COMMA,
  ColumnProfile,
  DATE,
  DAY_FIRST,
  MAX_DISTINCT_NON_NUMBERS,
  POINT,
} from "./column-profile.ts";
import { parseDate } from "./dates.ts";
import { Missing } from "./missing.ts";
import { type Decimal, parseDegrees, parseNumber } from "./numbers.ts";
import { positionPairs } from "./position-names.ts";
import { Remarks } from "./remarks.ts";
import { TextPacker } from "./text-packer.ts";

export type TypedTable = Pick<Contents, "table" | "reading" | "notes">;

/** Visits every cell of a table and returns the number of rows. It is called twice. */
export type Cells = (visit: (column: number, row: number, cell: unknown) => void) => number;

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
  const rowCount = cells((column, row, given) => {
    const cell = trimmed(given);
    if (!missing.has(cell, false)) profiles[column].add(cell, row);
  });
  checkLimit("rows", rowCount);
  checkLimit("cells", rowCount * names.length);

  const decimal = decimalOf(profiles, options);
  const remarks = layout.remarks ?? new Remarks();
  const writers = profiles.map((profile, i) => {
    const describe = ({ cell, row }: CellSample): string =>
      `row ${layout.rowNumber(row)} has ${quote(cell)}`;
    const plan = planOf(profile, decimal ?? layout.usualDecimal, options, describe);
    return writerOf(names[i], rowCount, plan, (rule, cell, row) =>
      remarks.addCell(rule, () => `${quote(cell)} (row ${layout.rowNumber(row)})`),
    );
  });
  cells((column, row, given) => {
    const cell = trimmed(given);
    if (!missing.has(cell, writers[column].isText)) writers[column].set(row, cell);
  });

  const columns = writers.map((writer) => writer.finish());
  for (const column of columns) remarks.addColumn(column);
  const notes = layout.remarks ? [] : remarks.notes();
  return { table: { rowCount, columns }, reading: decimal ? { decimal } : {}, notes };
}

function trimmed(cell: unknown): unknown {
  if (typeof cell !== "string") return cell;
  // Some exports pad their fields with zero bytes.
  return (cell.endsWith("\0") ? cell.slice(0, cell.indexOf("\0")) : cell).trim();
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

type ParsePlan =
  | { type: "text"; doubt?: string }
  | { type: "number" | "date" | "boolean"; parse(text: string): number };

function planOf(
  profile: ColumnProfile,
  decimal: Decimal | undefined,
  options: ReadOptions,
  describe: (sample: CellSample) => string,
): ParsePlan {
  const { valueCount, numberCount, hemispheres, firstNonNumber, firstAmbiguous } = profile;
  if (valueCount === 0 || (profile.needsPlainNumbers && profile.plainCount === 0))
    return { type: "text" };
  // A position that cannot be read is reported with the rows that have none.
  if (hemispheres && numberCount >= valueCount / 2)
    return { type: "number", parse: (text) => parseDegrees(text, hemispheres) };
  if (profile.kinds === DATE && firstAmbiguous && options.dayFirst === undefined) {
    const doubt = `${describe(firstAmbiguous)}, where the day could be either number. Give the option "dayFirst".`;
    return { type: "text", doubt };
  }
  if (profile.kinds & DATE) {
    const isDayFirst = profile.kinds === DATE ? options.dayFirst : profile.kinds === DAY_FIRST;
    return { type: "date", parse: (text) => parseDate(text, isDayFirst ? "day" : "month") };
  }
  if (profile.kinds & BOOLEAN)
    return { type: "boolean", parse: (text) => Number(text.toLowerCase() === "true") };

  const kinds =
    profile.kinds & (options.decimal ? { ".": POINT, ",": COMMA }[options.decimal] : POINT | COMMA);
  if (kinds === (POINT | COMMA) && firstAmbiguous && !decimal) {
    return {
      type: "text",
      doubt: `${describe(firstAmbiguous)}, where the mark could be for decimals or for thousands. Give the option "decimal".`,
    };
  }
  if (kinds !== 0) {
    const mark = kinds === COMMA || (kinds !== POINT && decimal === ",") ? "," : ".";
    return { type: "number", parse: (text) => parseNumber(text, mark, options.thousands) };
  }
  if (!firstNonNumber)
    return { type: "text", doubt: "its numbers do not all have the same decimal mark." };
  const looksNumeric =
    numberCount - profile.fillerCount >= 0.6 * (valueCount - profile.fillerCount) &&
    profile.nonNumbers.size <= MAX_DISTINCT_NON_NUMBERS &&
    !/^0\d+$/.test(String(firstNonNumber.cell));
  return {
    type: "text",
    doubt: looksNumeric
      ? `${describe(firstNonNumber)}. If that stands for no value, give it in the option "missing".`
      : undefined,
  };
}

interface ColumnWriter {
  isText: boolean;
  set(row: number, cell: unknown): void;
  finish(): Column;
}

function writerOf(
  name: string,
  rowCount: number,
  plan: ParsePlan,
  onAnnotated: (rule: Annotation, cell: string, row: number) => void,
): ColumnWriter {
  if (plan.type === "text") {
    const packer = new TextPacker(rowCount);
    return {
      isText: true,
      set: (row, cell) => packer.set(row, textOf(cell)),
      finish: () =>
        packer.finish(name, plan.doubt && `Column ${quote(name)} is read as text: ${plan.doubt}`),
    };
  }
  const values = new Float64Array(rowCount).fill(NaN);
  /** This becomes empty once a number has another sign than the first, or none. */
  let sign: string | undefined;
  return {
    isText: false,
    set(row, cell) {
      values[row] = typeof cell === "string" ? plan.parse(cell) : Number(cell);
      if (sign !== "") {
        const [own = ""] = /[%\p{Sc}]/u.exec(String(cell)) ?? [];
        sign = own === (sign ?? own) ? own : "";
      }
      if (typeof cell !== "string" || !Number.isNaN(values[row])) return;
      const annotated = findAnnotated(cell);
      if (!annotated) return;
      values[row] = plan.parse(annotated.number);
      onAnnotated(annotated.rule, cell, row);
    },
    finish: () => ({ name, type: plan.type, values, ...(sign && { sign }) }),
  };
}

export function textOf(cell: unknown): string {
  if (typeof cell !== "object" || cell === null) return String(cell ?? "");
  if (cell instanceof Date) return cell.toJSON() ?? "";
  try {
    return JSON.stringify(cell, (_, value) => (typeof value === "bigint" ? String(value) : value));
  } catch {
    return String(cell);
  }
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
  const cells: Cells = (visit) => {
    [...lists.values()].forEach((list, column) => {
      for (let row = 0; row < list.length && !numberColumns[column]; row++)
        visit(column, row, list[row]);
    });
    return rowCount;
  };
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
