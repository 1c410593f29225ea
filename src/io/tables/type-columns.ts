import { quote } from "../../validate/suggest.ts";
import type { Contents } from "../dataset.ts";
import { checkLimit } from "../limits.ts";
import type { ReadOptions } from "../options.ts";
import type { Column } from "../table.ts";
import { parseDate } from "./dates.ts";
import { type Decimal, parseDegrees, parseNumber } from "./numbers.ts";
import { positionPairs } from "./position-names.ts";
import {
  BOOLEAN,
  COMMA,
  DATE,
  DAY_FIRST,
  FEW_WORDS,
  Missing,
  POINT,
  type Sighting,
  Survey,
} from "./survey.ts";
import { TextPacker } from "./text-packer.ts";

export type TypedTable = Pick<Contents, "table" | "reading" | "notes">;

/** Goes through a table's cells and returns its number of rows. It is called twice. */
export type Cells = (visit: (column: number, row: number, cell: unknown) => void) => number;

export interface Layout {
  names: string[];
  /** The number that a row has in the file. */
  rowNumber(row: number): number;
  /** The decimal mark of the format, if it has one. The file's own numbers count for more. */
  usualDecimal?: Decimal;
}

/** Decides each column's type from all of its cells, and then reads them as that. */
export function typeColumns(cells: Cells, layout: Layout, options: ReadOptions): TypedTable {
  const { names } = layout;
  checkLimit("columns", names.length);
  const missing = new Missing(options.missing);
  const surveys = names.map(
    (name) => new Survey(options.thousands, hemispheresOf(name, names, options)),
  );
  const rowCount = cells((column, row, given) => {
    const cell = trimmed(given);
    if (!missing.has(cell, false)) surveys[column].add(cell, row);
  });
  checkLimit("rows", rowCount);
  checkLimit("cells", rowCount * names.length);

  const decimal = decimalOf(surveys, options);
  const writers = surveys.map((survey, i) => {
    const describe = ({ cell, row }: Sighting): string =>
      `row ${layout.rowNumber(row)} has ${quote(cell)}`;
    const plan = planOf(survey, decimal ?? layout.usualDecimal, options, describe);
    return writerOf(names[i], rowCount, plan);
  });
  cells((column, row, given) => {
    const cell = trimmed(given);
    if (!missing.has(cell, writers[column].isText)) writers[column].set(row, cell);
  });

  const columns = writers.map((writer) => writer.finish());
  const notes = columns.flatMap((column) =>
    column.type === "text" && column.doubt ? [column.doubt] : [],
  );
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

/** The mark that was given, or that the file's columns agree on. */
function decimalOf(surveys: Survey[], { decimal, thousands }: ReadOptions): Decimal | undefined {
  if (decimal) return decimal;
  if (thousands === "." || thousands === ",") return thousands === "." ? "," : ".";
  const [point, comma] = [POINT, COMMA].map((kind) =>
    surveys.some(({ kinds, isWritten }) => isWritten && kinds === kind),
  );
  if (point === comma) return undefined;
  return point ? "." : ",";
}

type Plan =
  | { type: "text"; doubt?: string }
  | { type: "number" | "date" | "boolean"; parse(text: string): number };

function planOf(
  survey: Survey,
  decimal: Decimal | undefined,
  options: ReadOptions,
  describe: (sighting: Sighting) => string,
): Plan {
  const { present, numbers, letters, firstWord, firstTwoWays } = survey;
  if (present === 0) return { type: "text" };
  // A position that cannot be read is reported with the rows that have none.
  if (letters && numbers >= present / 2)
    return { type: "number", parse: (text) => parseDegrees(text, letters) };
  if (survey.kinds === DATE && firstTwoWays && options.dayFirst === undefined) {
    const doubt = `${describe(firstTwoWays)}, where the day could be either number. Give the option "dayFirst".`;
    return { type: "text", doubt };
  }
  if (survey.kinds & DATE) {
    const isDayFirst = survey.kinds === DATE ? options.dayFirst : survey.kinds === DAY_FIRST;
    return { type: "date", parse: (text) => parseDate(text, isDayFirst ? "day" : "month") };
  }
  if (survey.kinds & BOOLEAN)
    return { type: "boolean", parse: (text) => Number(text.toLowerCase() === "true") };

  const kinds =
    survey.kinds & (options.decimal ? { ".": POINT, ",": COMMA }[options.decimal] : POINT | COMMA);
  if (kinds === (POINT | COMMA) && firstTwoWays && !decimal) {
    return {
      type: "text",
      doubt: `${describe(firstTwoWays)}, where the mark could be for decimals or for thousands. Give the option "decimal".`,
    };
  }
  if (kinds !== 0) {
    const mark = kinds === COMMA || (kinds !== POINT && decimal === ",") ? "," : ".";
    return { type: "number", parse: (text) => parseNumber(text, mark, options.thousands) };
  }
  if (!firstWord)
    return { type: "text", doubt: "its numbers do not all have the same decimal mark." };
  const looksNumeric =
    numbers >= 0.6 * present &&
    survey.words.size <= FEW_WORDS &&
    !/^0\d+$/.test(String(firstWord.cell));
  return {
    type: "text",
    doubt: looksNumeric
      ? `${describe(firstWord)}. If that stands for no value, give it in the option "missing".`
      : undefined,
  };
}

interface Writer {
  isText: boolean;
  set(row: number, cell: unknown): void;
  finish(): Column;
}

function writerOf(name: string, rowCount: number, plan: Plan): Writer {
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
  return {
    isText: false,
    set(row, cell) {
      values[row] = typeof cell === "string" ? plan.parse(cell) : Number(cell);
    },
    finish: () => ({ name, type: plan.type, values }),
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

/** For formats that keep each column's cells together. */
export function typeLists(
  lists: Map<string, ArrayLike<unknown>>,
  rowCount: number,
  options: ReadOptions,
): TypedTable {
  checkLimit("cells", rowCount * lists.size);
  // A program's or a query's doubles are numbers, even if there are none or all are missing.
  const doubles = ([name, list]: [string, ArrayLike<unknown>]): Column | undefined =>
    list instanceof Float64Array && !options.missing
      ? {
          name,
          type: "number",
          values: list.map((value) => (Number.isFinite(value) ? value : NaN)),
        }
      : undefined;
  const ready = [...lists].map(doubles);
  const cells: Cells = (visit) => {
    [...lists.values()].forEach((list, column) => {
      for (let row = 0; row < list.length && !ready[column]; row++) visit(column, row, list[row]);
    });
    return rowCount;
  };
  const typed = typeColumns(
    cells,
    { names: [...lists.keys()], rowNumber: (row) => row + 1, usualDecimal: "." },
    options,
  );
  return {
    ...typed,
    table: { rowCount, columns: typed.table.columns.map((column, i) => ready[i] ?? column) },
  };
}
