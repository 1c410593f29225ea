import * as v from "valibot";
import { sqlSchema } from "../../io/source.ts";
import { parseColor } from "../../scales/color.ts";
import {
  boolean,
  date,
  finiteNumber,
  keys,
  numberIn,
  text,
  unionBy,
  withJsonSchema,
} from "../../validate/schema.ts";
import { quote } from "../../validate/suggest.ts";

// Several marks share these options.

/**
 * An accessor receives a row, or a program's own object, and its index. It is declared as a method
 * so that it may narrow the row's type.
 */
export type Accessor = { read(datum: Record<string, unknown>, index: number): unknown }["read"];

/** A program can give a channel a value for each row, or a function that returns the value. */
export type Values =
  | Accessor
  | readonly unknown[]
  | Float64Array
  | Float32Array
  | Int32Array
  | Uint32Array
  | Uint8Array;

function isValues(input: unknown): boolean {
  return typeof input === "function" || Array.isArray(input) || ArrayBuffer.isView(input);
}

const valuesSchema = withJsonSchema({ type: "array" }, v.custom<Values>(isValues));

const expressionSchema = keys({ sql: sqlSchema });
const argumentSchema = v.union(
  [v.string(), v.number(), expressionSchema],
  "expected a column, a number or { sql }.",
);
const aggregateSchema = v.pipe(
  v.record(
    v.pipe(v.string(), v.regex(/^[a-z_]\w*$/i, "expected the name of an aggregate.")),
    v.union(
      [v.null(), argumentSchema, v.array(argumentSchema)],
      "expected a column, a list of arguments or null.",
    ),
  ),
  v.check(
    (aggregate) => Object.keys(aggregate).length === 1,
    "expected one aggregate, such as { avg: delay }.",
  ),
);

/**
 * A SQL channel is an expression, such as `{ sql: "pow(10, mag)" }`, or one of DuckDB's aggregates,
 * such as `{ quantile: [delay, 0.9] }`.
 */
export const sqlChannel = unionBy([expressionSchema, aggregateSchema], (input) =>
  Number(!("sql" in Object(input))),
);

export type SqlChannel = v.InferOutput<typeof sqlChannel>;

/** Returns whether a mark's option is SQL. The SQL of a filter can only be an expression. */
export function isSqlChannel(key: string, given: unknown): boolean {
  if (given?.constructor !== Object || ["data", "places", "icons"].includes(key)) return false;
  return key === "filter" ? "sql" in (given as object) : !("value" in (given as object));
}

/** Returns the schema of a channel, which takes a constant, a column name, values or SQL. */
function channel<Constant extends v.GenericSchema>(constant: Constant, key = "") {
  return v.optional(
    unionBy([constant, text(), valuesSchema, sqlChannel], (input) =>
      isSqlChannel(key, input) ? 3 : isValues(input) ? 2 : Number(typeof input === "string"),
    ),
  );
}

export const columnChannel = channel(
  v.string(({ input }) => `expected the name of a column, not ${quote(input)}.`),
);
const colorChannel = channel(
  v.string(({ input }) => `expected a colour or a column, not ${quote(input)}.`),
);
export const numberChannel = (min: number, max: number) => channel(numberIn(min, max));
export const angleChannel = channel(finiteNumber());

/**
 * A text channel takes a column, a template such as `{name}: {mag}`, or `{ value }` for the same
 * text everywhere.
 */
export const textChannel = channel(keys({ value: text() }));

export const colorSchema = v.pipe(
  text(),
  v.check(
    (css) => parseColor(css) !== undefined,
    ({ input }) => `${quote(input)} is not a colour. Use a CSS name, #rrggbb, rgb(…) or none.`,
  ),
);

export function dashOf(dash: string | number | number[]): number[] {
  return Array.isArray(dash)
    ? dash
    : String(dash)
        .trim()
        .split(/[\s,]+/)
        .map(Number);
}

export const dashSchema = v.optional(
  v.pipe(
    v.union(
      [v.string(), v.number(), v.array(v.number())],
      'expected lengths in pixels, such as "4 2".',
    ),
    v.check(
      (dash) =>
        [1, 2, 4].includes(dashOf(dash).length) &&
        dashOf(dash).every((px) => px >= 0.1 && px <= 1000),
      'expected one, two or four lengths from 0.1 to 1000, such as "4 2".',
    ),
  ),
);

/** Marks without data use these stroke options. */
export const constantStrokeEntries = {
  stroke: v.optional(colorSchema),
  /** The width is in pixels. */
  strokeWidth: v.optional(numberIn(0, 100)),
  strokeOpacity: v.optional(numberIn(0, 1)),
  /** This opacity applies to the fill and to the stroke separately. */
  opacity: v.optional(numberIn(0, 1)),
};

export const strokeEntries = {
  stroke: colorChannel,
  strokeWidth: numberChannel(0, 100),
  strokeOpacity: numberChannel(0, 1),
  opacity: numberChannel(0, 1),
};

export const fillEntries = { fill: colorChannel, fillOpacity: numberChannel(0, 1) };

const scalar = v.union(
  [v.string(), v.number(), v.boolean(), date(), v.null()],
  "expected a value, a list of values, or limits such as { gte: 4 }.",
);
const scalars = v.union([scalar, v.array(scalar)], "expected a value or a list of values.");
const limit = v.optional(scalar);
const limits = keys({
  gt: limit,
  gte: limit,
  lt: limit,
  lte: limit,
  not: v.optional(scalars),
  contains: limit,
});
const condition = unionBy([scalars, limits], (input) => Number(input?.constructor === Object));

export type Condition = v.InferOutput<typeof condition>;

/** Marks with data use these options. */
export const rowEntries = {
  /** Keeps the rows whose columns meet these conditions, or for which a channel is true. */
  filter: channel(
    v.record(
      v.string(),
      condition,
      "expected columns with their conditions, such as { year: 2001 }.",
    ),
    "filter",
  ),
  /** This is the text of the tooltip. */
  title: textChannel,
  /** A legend lists a mark of one colour under this name. With `false`, it never does. */
  legend: v.optional(v.union([text(), v.boolean()], "expected text, true or false.")),
};

/** With this, the scales span only the rows that the filter keeps. */
export const rescaleSchema = v.optional(boolean());

/**
 * Marks at points use these options. By default they use the data's own geometry, positions or
 * countries.
 */
export const positionEntries = {
  x: numberChannel(-540, 540),
  y: numberChannel(-90, 90),
  rescale: rescaleSchema,
};

export type OptionsOf<Entries extends v.ObjectEntries> = v.InferOutput<
  v.ObjectSchema<Entries, undefined>
>;

export type StyleOptions = OptionsOf<typeof fillEntries & typeof strokeEntries> & {
  strokeDasharray?: v.InferOutput<typeof dashSchema>;
};
