import type { PlaceKind } from "../atlas/match/identify.ts";
import type { ReadInfo } from "../io/dataset.ts";
import { counted } from "../io/problems.ts";
import type { Column, Value } from "../io/table.ts";
import { quote } from "../validate/suggest.ts";
import { withFlagNames } from "./read-flags.ts";

const MAX_CELL_CHARS = 28;
const MAX_COLUMNS = 12;
const MAX_LISTED = 20;
const HEADINGS = {
  country: "Countries",
  province: "Provinces",
  city: "Cities",
  feature: "Places of the map",
};

/** Formats a report as text for people to read. */
export function printReport(report: Report): string {
  const { file, format, encoding, reading, objects, columns, rows, geometry, countries } = report;
  const facts = {
    format,
    encoding,
    ...reading,
    objects: objects && formatList(objects),
    rows: report.rowCount,
  };
  const shown = columns.slice(0, MAX_COLUMNS).map(({ name }) => name);
  const sections = [
    section(
      file,
      alignColumns(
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
      alignColumns(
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
        alignColumns([shown, ...rows.map((row) => shown.map((name) => cellText(row[name])))]),
      ),
    geometry &&
      section(
        "Geometry",
        alignColumns(
          Object.entries({ ...geometry.types, vertices: geometry.vertices }).map(
            ([name, count]) => [name, count.toLocaleString("en")],
          ),
        ),
      ),
    countries &&
      section(`${HEADINGS[countries.kind ?? "country"]}, in column ${quote(countries.column)}`, [
        `${counted(countries.matchedRows, "row")} matched: ${formatList(countries.matched.map(({ name }) => name))}`,
        `${counted(countries.unmatchedRows, "row")} unmatched${countries.unmatchedRows > 0 ? ": " : ""}${formatList(countries.unmatched.map(({ value, row }) => `${quote(value ?? "")} (${countries.aggregates?.includes(value) ? "an aggregate" : `row ${row}`})`))}`,
      ]),
    section("Notes", report.notes.map(withFlagNames)),
  ];
  return sections.filter(Boolean).join("\n");
}

/**
 * Formats a section. Control characters from the file become spaces, because they could move the
 * terminal's cursor.
 */
function section(heading: string, lines: string[]): string {
  if (lines.length === 0) return "";
  const all = [heading, ...lines.map((line) => `  ${line}`)];
  return all.map((line) => `${line.replace(/\p{Cc}/gu, " ").trimEnd()}\n`).join("");
}

function alignColumns(rows: string[][]): string[] {
  const widths = rows[0]?.map((_, i) => Math.max(...rows.map((cells) => cells[i].length)));
  return rows.map((cells) => cells.map((cell, i) => cell.padEnd(widths[i])).join("  "));
}

function cellText(value: Value): string {
  const text =
    value instanceof Date ? value.toJSON().replace("T00:00:00.000Z", "") : String(value ?? "–");
  return text.length > MAX_CELL_CHARS ? `${text.slice(0, MAX_CELL_CHARS - 1)}…` : text;
}

function formatList(items: string[]): string {
  const more = items.length - MAX_LISTED;
  return items.slice(0, MAX_LISTED).join("; ") + (more > 0 ? `; and ${more} more` : "");
}

/** A report describes how a file is read. `inspect --json` prints exactly this object. */
export interface Report {
  file: string;
  format: string;
  /** Only text formats have an encoding. */
  encoding?: string;
  /** This holds the other settings that were detected or given. */
  reading: ReadInfo;
  objects?: string[];
  rowCount: number;
  columns: { name: string; type: Column["type"]; missing: number }[];
  rows: Record<string, Value>[];
  geometry?: { types: Record<string, number>; vertices: number };
  countries?: Countries;
  notes: string[];
}

/** The lists hold each distinct value once. An unmatched value comes with its first row. */
export interface Countries {
  /** This is there if the places are not the built-in countries. */
  kind?: PlaceKind;
  column: string;
  matchedRows: number;
  unmatchedRows: number;
  matched: { value: Value; name: string; code?: string }[];
  unmatched: { value: Value; row: number }[];
  /** These unmatched values are totals, such as the world's. They come last. */
  aggregates?: Value[];
}
