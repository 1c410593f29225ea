import * as v from "valibot";
import { CONVENTIONS } from "../geo/topology/shapes.ts";
import { boolean, finiteNumber, numberIn, oneOf, text } from "../validate/schema.ts";
import { quote } from "../validate/suggest.ts";

const character = v.pipe(
  text(),
  v.length(1, ({ input }) => `expected one character, not ${quote(input)}.`),
);

const count = v.pipe(numberIn(0, 1e6), v.integer("expected a whole number."));

/** Each of these overrides something that is otherwise detected. */
export const readEntries = {
  /** A TopoJSON object, a sheet, a file in a zip, or a list in a JSON object. */
  object: v.optional(text()),
  encoding: v.optional(text()),
  separator: v.optional(character),
  /** The widths of fixed-width columns, in characters. */
  widths: v.optional(v.array(count, "expected a list of numbers.")),
  decimal: v.optional(v.picklist([".", ","], 'expected "." or ",".')),
  /** The mark between thousands, or "" for none. */
  thousands: v.optional(v.pipe(text(), v.maxLength(1, "expected one character, or none."))),
  /** Whether 01/02/2024 is in February. */
  dayFirst: v.optional(boolean()),
  /** The number of rows above the header. */
  skip: v.optional(count),
  /** Whether the first row holds the columns' names. */
  header: v.optional(boolean()),
  /** Whether to keep empty rows, as rows of missing values. */
  keepEmpty: v.optional(boolean()),
  /** What stands for a missing value, in place of the usual marks. */
  missing: v.optional(v.array(v.union([text(), finiteNumber()]), "expected a list of marks.")),
  /** The names of columns. */
  longitude: v.optional(text()),
  latitude: v.optional(text()),
  country: v.optional(text()),
  /** What projected coordinates are in: an EPSG code, a PROJ string or WKT. */
  crs: v.optional(text()),
  convention: v.optional(oneOf("convention", CONVENTIONS)),
  /** West, south, east and north of an SVG map's frame, if it is not the whole world. */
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
  /** The other files of a shapefile, by extension. */
  parts?: Record<string, Uint8Array>;
}
