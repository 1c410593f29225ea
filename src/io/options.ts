import * as v from "valibot";
import { CONVENTIONS } from "../geo/topology/shapes.ts";
import { boolean, finiteNumber, numberIn, oneOf, text } from "../validate/schema.ts";
import { quote } from "../validate/suggest.ts";

const character = v.pipe(
  text(),
  v.length(1, ({ input }) => `expected one character, not ${quote(input)}.`),
);

const cell = v.union([v.string(), v.number(), v.boolean()]);
const count = v.pipe(numberIn(0, 1e6), v.integer("expected a whole number."));

/** Each of these options overrides something that is otherwise detected. */
export const readEntries = {
  /** This selects a TopoJSON object, a sheet, a file in a zip, or a list in a JSON object. */
  object: v.optional(text()),
  encoding: v.optional(text()),
  separator: v.optional(character),
  /** These are the widths of fixed-width columns, in characters. */
  widths: v.optional(v.array(count, "expected a list of numbers.")),
  decimal: v.optional(v.picklist([".", ","], 'expected "." or ",".')),
  /** This is the thousands separator, or "" for none. */
  thousands: v.optional(v.pipe(text(), v.maxLength(1, "expected one character, or none."))),
  /** If this is true, 01/02/2024 is in February. */
  dayFirst: v.optional(boolean()),
  /** This many rows above the header are skipped. */
  skip: v.optional(count),
  /** If this is true, the first row holds the column names. */
  header: v.optional(boolean()),
  /** If this is true, empty rows are kept as rows of missing values. */
  keepEmpty: v.optional(boolean()),
  /** These markers stand for a missing value, instead of the default markers. */
  missing: v.optional(v.array(v.union([text(), finiteNumber()]), "expected a list of marks.")),
  /** Only the rows that have these values are read, as in `{ Sex: Female, Year: [2019, 2020] }`. */
  filter: v.optional(
    v.record(
      v.string(),
      v.union([cell, v.array(cell)], "expected a value or a list of values."),
      "expected COLUMN=VALUE.",
    ),
  ),
  /** These five options name columns. */
  longitude: v.optional(text()),
  latitude: v.optional(text()),
  country: v.optional(text()),
  province: v.optional(text()),
  city: v.optional(text()),
  /** This says which place some names stand for, as in `{ Kongo: COG }`. */
  assign: v.optional(v.record(v.string(), text(), "expected NAME=PLACE.")),
  /** This is the system of projected coordinates, as an EPSG code, a PROJ string or WKT. */
  crs: v.optional(text()),
  convention: v.optional(oneOf("convention", CONVENTIONS)),
  /** These are the west, south, east and north edges of an SVG map that is not the whole world. */
  bounds: v.optional(
    v.strictTuple(
      [finiteNumber(), numberIn(-90, 90), finiteNumber(), numberIn(-90, 90)],
      "expected west, south, east and north.",
    ),
  ),
};

export type ReadOptions = v.InferOutput<v.ObjectSchema<typeof readEntries, undefined>>;

export interface FileInput {
  bytes: Uint8Array;
  options: ReadOptions;
  /** These are the sidecar files of a shapefile, keyed by extension. */
  parts?: Record<string, Uint8Array>;
}
