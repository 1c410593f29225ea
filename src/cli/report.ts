import { counted } from "../io/problems.ts";
import type { Column, Value } from "../io/table.ts";
import { quote } from "../validate/suggest.ts";
import { withFlagNames } from "./read-flags.ts";

const WIDEST_CELL = 28;
const MAX_COLUMNS = 12;
const MAX_LISTED = 20;

/** A report for people to read. */
export function printReport(report: Report): string {
  const { file, format, encoding, reading, objects, columns, rows, geometry, countries } = report;
  const facts = {
    format,
    encoding,
    ...reading,
    objects: objects && listed(objects),
    rows: report.rowCount,
  };
  const shown = columns.slice(0, MAX_COLUMNS).map(({ name }) => name);
  const sections = [
    section(
      file,
      aligned(
        Object.entries(facts)
          .filter(([, value]) => value !== undefined)
          .map(([name, value]) => [
            name,
            /^\W$/.test(String(value)) ? quote(value) : String(value),
          ]),
      ),
    ),
    section(
      "Columns",
      aligned(
        columns.map(({ name, type, missing }) => [
          name,
          type,
          missing ? `${missing.toLocaleString("en")} missing` : "",
        ]),
      ),
    ),
    shown.length > 0 &&
      section(
        "First rows",
        aligned([shown, ...rows.map((row) => shown.map((name) => cellText(row[name])))]),
      ),
    geometry &&
      section(
        "Geometry",
        aligned(
          Object.entries({ ...geometry.types, vertices: geometry.vertices }).map(
            ([name, count]) => [name, count.toLocaleString("en")],
          ),
        ),
      ),
    countries &&
      section(`Countries, in column ${quote(countries.column)}`, [
        `${counted(countries.matchedRows, "row")} matched: ${listed(countries.matched.map(({ name }) => name))}`,
        `${counted(countries.unmatchedRows, "row")} unmatched${countries.unmatchedRows > 0 ? ": " : ""}${listed(countries.unmatched.map(({ value, row }) => `${quote(value ?? "")} (row ${row})`))}`,
      ]),
    section("Notes", report.notes.map(withFlagNames)),
  ];
  return sections.filter(Boolean).join("\n");
}

/** A file's own controls could move the terminal's cursor. */
function section(heading: string, lines: string[]): string {
  if (lines.length === 0) return "";
  const all = [heading, ...lines.map((line) => `  ${line}`)];
  return all.map((line) => `${line.replace(/\p{Cc}/gu, " ").trimEnd()}\n`).join("");
}

function aligned(rows: string[][]): string[] {
  const widths = rows[0]?.map((_, i) => Math.max(...rows.map((cells) => cells[i].length)));
  return rows.map((cells) => cells.map((cell, i) => cell.padEnd(widths[i])).join("  "));
}

function cellText(value: Value): string {
  const text =
    value instanceof Date ? value.toJSON().replace("T00:00:00.000Z", "") : String(value ?? "–");
  return text.length > WIDEST_CELL ? `${text.slice(0, WIDEST_CELL - 1)}…` : text;
}

function listed(items: string[]): string {
  const more = items.length - MAX_LISTED;
  return items.slice(0, MAX_LISTED).join("; ") + (more > 0 ? `; and ${more} more` : "");
}

/** How a file is read. `inspect --json` prints exactly this. */
export interface Report {
  file: string;
  format: string;
  /** Of a text format. */
  encoding?: string;
  /** The other things that were detected or given. */
  reading: Record<string, string | number>;
  objects?: string[];
  rowCount: number;
  columns: { name: string; type: Column["type"]; missing: number }[];
  rows: Record<string, Value>[];
  geometry?: { types: Record<string, number>; vertices: number };
  countries?: Countries;
  notes: string[];
}

/** Each different value once, with the first row that has it. */
export interface Countries {
  column: string;
  matchedRows: number;
  unmatchedRows: number;
  matched: { value: Value; name: string; code?: string }[];
  unmatched: { value: Value; row: number }[];
}
