import type { ReadOptions } from "../options.ts";

/** These markers mean a missing value in a column of any type. */
const MISSING_MARKERS = [
  "",
  "n/a",
  "#n/a",
  "null",
  "nan",
  "..",
  "...",
  "…",
  "-",
  "--",
  "–",
  "—",
  "no data",
];

/** These markers mean a missing value only among numbers and dates. As text, `NA` is Namibia. */
const NUMERIC_MISSING_MARKERS = [
  ...MISSING_MARKERS,
  "na",
  "n.a.",
  "n.a",
  "n.d.",
  "nd",
  "#na",
  "(na)",
  "(x)",
  "(d)",
  "(s)",
  "nodata",
  "not available",
  "not applicable",
  "missing",
  "suppressed",
  "---",
  "−",
  "....",
  "**",
  // Eurostat says why a value is missing.
  ...[..."bcdenpuz"].map((flag) => `: ${flag}`),
  ": @c",
  ": @n",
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

const SHAPE_COUNT = 64 * 128;

/** Hashes a text by its length and its first character. */
function shapeOf(text: string): number {
  return (text.length & 63) * 128 + (text.charCodeAt(0) & 127);
}

/** This class recognizes missing values. */
export class Missing {
  private readonly textMarkers: Set<string>;
  private readonly numericMarkers: Set<string>;
  /** This says which `shapeOf` the markers have, so that most cells need not be looked up. */
  private readonly shapes = new Uint8Array(SHAPE_COUNT);

  constructor(marks: ReadOptions["missing"]) {
    const given = marks && ["", ...marks.map((mark) => String(mark).trim().toLowerCase())];
    this.textMarkers = new Set(given ?? MISSING_MARKERS);
    this.numericMarkers = new Set(given ?? NUMERIC_MISSING_MARKERS);
    for (const mark of this.numericMarkers)
      this.shapes[shapeOf(mark)] = this.shapes[shapeOf(mark.toUpperCase())] = 1;
  }

  /** Returns whether a cell is missing. The cell must already be trimmed. */
  has(cell: unknown, inText: boolean): boolean {
    if (typeof cell === "string")
      return (
        this.shapes[shapeOf(cell)] === 1 &&
        (inText ? this.textMarkers : this.numericMarkers).has(cell.toLowerCase())
      );
    if (typeof cell === "number")
      return (
        !Number.isFinite(cell) ||
        (this.textMarkers.size !== MISSING_MARKERS.length && this.textMarkers.has(String(cell)))
      );
    return cell === null || cell === undefined;
  }
}
