import type { ReadOptions } from "../options.ts";
import { parseDate } from "./dates.ts";
import { parseDegrees, parseNumber } from "./numbers.ts";

/** What a cell can be read as. A number with no marks is both `POINT` and `COMMA`. */
export const [POINT, COMMA, DAY_FIRST, MONTH_FIRST, BOOLEAN] = [1, 2, 4, 8, 16];
export const DATE = DAY_FIRST | MONTH_FIRST;

/** Missing in a column of any type. */
const BLANKS = ["", "n/a", "#n/a", "null", "nan", "..", "...", "…", "-", "--", "–", "—"];

/** Missing among numbers and dates only: as text, `NA` is Namibia. */
const GAPS = [
  ...BLANKS,
  "na",
  "n.a.",
  "none",
  "nil",
  "inf",
  "-inf",
  ".",
  ":",
  "?",
  "x",
  "*",
  "\\n",
  "#value!",
  "#div/0!",
  "#ref!",
  "#num!",
];

/** Tells a missing value from any other. */
export class Missing {
  private readonly blanks: Set<string>;
  private readonly gaps: Set<string>;
  private readonly longest: number;

  constructor(marks: ReadOptions["missing"]) {
    const given = marks && ["", ...marks.map((mark) => String(mark).trim().toLowerCase())];
    this.blanks = new Set(given ?? BLANKS);
    this.gaps = new Set(given ?? GAPS);
    this.longest = Math.max(...[...this.gaps].map((mark) => mark.length));
  }

  /** `cell` has been trimmed. */
  has(cell: unknown, inText: boolean): boolean {
    if (typeof cell === "string")
      return (
        cell.length <= this.longest && (inText ? this.blanks : this.gaps).has(cell.toLowerCase())
      );
    if (typeof cell === "number")
      return (
        !Number.isFinite(cell) ||
        (this.blanks.size !== BLANKS.length && this.blanks.has(String(cell)))
      );
    return cell === null || cell === undefined;
  }
}

export interface Sighting {
  cell: unknown;
  row: number;
}

/** After this many cells, a column that is mostly words needs no more looking at. */
const ENOUGH = 200;

export const FEW_WORDS = 10;

/** What all the cells of a column have in common. */
export class Survey {
  kinds = POINT | COMMA | DATE | BOOLEAN;
  present = 0;
  numbers = 0;
  /** The first cell that is no number. */
  firstWord: Sighting | undefined;
  /** Some of the different ones. A column with many is one of codes. */
  readonly words = new Set<unknown>();
  /** The first, such as `1.234` or `01/02/2024`, that has two readings. */
  firstTwoWays: Sighting | undefined;
  /** Whether any number came as text, and so says something about the file's decimal mark. */
  isWritten = false;

  constructor(
    private readonly thousands: string | undefined,
    readonly letters: "NS" | "EW" | undefined,
  ) {}

  add(cell: unknown, row: number): void {
    if (this.kinds === 0 && this.present > ENOUGH && this.numbers < this.present / 4) return;
    const kinds = typeof cell === "string" ? this.kindsOfText(cell, row) : kindsOfValue(cell);
    this.present++;
    this.kinds &= kinds;
    if (kinds & (POINT | COMMA)) {
      this.numbers++;
      return;
    }
    this.firstWord ??= { cell, row };
    if (this.words.size <= FEW_WORDS) this.words.add(cell);
  }

  private kindsOfText(cell: string, row: number): number {
    this.isWritten = true;
    if (this.letters) {
      if (Number.isNaN(parseDegrees(cell, this.letters))) return 0;
      return cell.includes(",") ? COMMA : cell.includes(".") ? POINT : POINT | COMMA;
    }
    const point = parseNumber(cell, ".", this.thousands);
    // Once a column has shown its mark, the other reading matters only where this one fails.
    if (this.kinds === POINT && !Number.isNaN(point)) return POINT;
    const comma = parseNumber(cell, ",", this.thousands);
    const kinds = (Number.isNaN(point) ? 0 : POINT) | (Number.isNaN(comma) ? 0 : COMMA);
    if (kinds === (POINT | COMMA) && point !== comma) this.firstTwoWays ??= { cell, row };
    if (kinds !== 0) return kinds;
    const [day, month] = [parseDate(cell, "day"), parseDate(cell, "month")];
    if (!Number.isNaN(day + month) && day !== month) this.firstTwoWays ??= { cell, row };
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
