import { findAnnotated } from "./annotations.ts";
import { parseDate } from "./dates.ts";
import { parseDegrees, parseNumber } from "./numbers.ts";

/**
 * These bit flags say how a cell can be parsed. A number with no separators is both `POINT` and
 * `COMMA`.
 */
export const [POINT, COMMA, DAY_FIRST, MONTH_FIRST, BOOLEAN] = [1, 2, 4, 8, 16];
export const DATE = DAY_FIRST | MONTH_FIRST;

export interface CellSample {
  cell: unknown;
  row: number;
}

/** After this many cells, profiling stops for a column that is mostly text. */
const MIN_SAMPLE_CELLS = 200;

export const MAX_DISTINCT_NON_NUMBERS = 10;
const FILLERS: unknown[] = [-99, -999, -9999].flatMap((number) => [number, String(number)]);

/** A profile records what all the cells of a column have in common, for type inference. */
export class ColumnProfile {
  kinds = POINT | COMMA | DATE | BOOLEAN;
  valueCount = 0;
  numberCount = 0;
  /** These many of the numbers are written with nothing beside them. */
  plainCount = 0;
  /** These many are −99 or the like, which fills empty cells in columns of any type. */
  fillerCount = 0;
  needsPlainNumbers = false;
  /** This is the first cell that is not a number. */
  firstNonNumber: CellSample | undefined;
  /** These are some of the distinct cells that are not numbers. A column with many holds codes. */
  readonly nonNumbers = new Set<unknown>();
  /** This is the first cell that can be parsed in two ways, such as `1.234` or `01/02/2024`. */
  firstAmbiguous: CellSample | undefined;
  /** This is true if any cell came as text. Only text can show the file's decimal mark. */
  hasTextCells = false;

  constructor(
    private readonly thousands: string | undefined,
    readonly hemispheres: "NS" | "EW" | undefined,
  ) {}

  /** This is true once the column is sure to be text, so that no more cells need be added. */
  get isText(): boolean {
    return (
      this.kinds === 0 &&
      this.valueCount > MIN_SAMPLE_CELLS &&
      this.numberCount < this.valueCount / 4
    );
  }

  add(cell: unknown, row: number): void {
    if (this.isText) return;
    let kinds = typeof cell === "string" ? this.kindsOfText(cell, row) : kindsOfValue(cell);
    if (kinds & (POINT | COMMA)) this.plainCount++;
    else if (kinds === 0 && typeof cell === "string") kinds = this.kindsOfAnnotated(cell, row);
    this.valueCount++;
    this.kinds &= kinds;
    if (kinds & (POINT | COMMA)) {
      this.numberCount++;
      if (FILLERS.includes(cell)) this.fillerCount++;
      return;
    }
    this.firstNonNumber ??= { cell, row };
    if (this.nonNumbers.size <= MAX_DISTINCT_NON_NUMBERS) this.nonNumbers.add(cell);
  }

  private kindsOfAnnotated(cell: string, row: number): number {
    const annotated = findAnnotated(cell);
    if (!annotated || this.hemispheres) return 0;
    this.needsPlainNumbers ||= !!annotated.rule.needsPlainNumbers;
    return this.kindsOfText(annotated.number, row) & (POINT | COMMA);
  }

  private kindsOfText(cell: string, row: number): number {
    this.hasTextCells = true;
    if (this.hemispheres) {
      if (Number.isNaN(parseDegrees(cell, this.hemispheres))) return 0;
      return cell.includes(",") ? COMMA : cell.includes(".") ? POINT : POINT | COMMA;
    }
    const point = parseNumber(cell, ".", this.thousands);
    // Once a column is known to use a decimal point, the comma is tried only if the point fails.
    if (this.kinds === POINT && !Number.isNaN(point)) return POINT;
    const comma = parseNumber(cell, ",", this.thousands);
    const kinds = (Number.isNaN(point) ? 0 : POINT) | (Number.isNaN(comma) ? 0 : COMMA);
    if (kinds === (POINT | COMMA) && point !== comma) this.firstAmbiguous ??= { cell, row };
    if (kinds !== 0) return kinds;
    const [day, month] = [parseDate(cell, "day"), parseDate(cell, "month")];
    if (!Number.isNaN(day + month) && day !== month) this.firstAmbiguous ??= { cell, row };
    if (!Number.isNaN(day) || !Number.isNaN(month))
      return (Number.isNaN(day) ? 0 : DAY_FIRST) | (Number.isNaN(month) ? 0 : MONTH_FIRST);
    return /^(true|false)$/i.test(cell) ? BOOLEAN : 0;
  }
}

function kindsOfValue(cell: unknown): number {
  if (typeof cell === "number") return POINT | COMMA;
  if (typeof cell === "bigint") return Number.isSafeInteger(Number(cell)) ? POINT | COMMA : 0;
  if (typeof cell === "boolean") return BOOLEAN;
  return cell instanceof Date ? DATE : 0;
}
