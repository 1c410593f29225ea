import * as v from "valibot";
import { keys, text, unionBy, withJsonSchema } from "../validate/schema.ts";
import { quote } from "../validate/suggest.ts";
import { readEntries } from "./options.ts";
import type { FileSource } from "./read-bytes.ts";

/** Inline data is GeoJSON, TopoJSON, a list of rows, or an object of columns. */
export type InlineData = readonly unknown[] | { type: string } | Record<string, ArrayLike<unknown>>;

function isFile(input: unknown): boolean {
  return (
    typeof input === "string" ||
    [URL, Blob, Uint8Array, ArrayBuffer].some((kind) => input instanceof kind)
  );
}

function isInline(input: unknown): boolean {
  if (typeof input !== "object" || input === null || "file" in input || "values" in input)
    return Array.isArray(input);
  const members = Object.values(input);
  return (
    ("type" in input && !("sql" in input)) ||
    (members.length > 0 &&
      members.every((member) => Array.isArray(member) || ArrayBuffer.isView(member)))
  );
}

export const fileSchema = withJsonSchema(
  { type: "string" },
  v.custom<FileSource>(
    isFile,
    ({ input }) => `expected a path, a URL or a file, not ${quote(input)}.`,
  ),
);
const inlineSchema = withJsonSchema(
  {
    anyOf: [
      { type: "array" },
      { type: "object", required: ["type"] },
      { type: "object", additionalProperties: { type: "array" } },
    ],
  },
  v.custom<InlineData>(
    isInline,
    "expected GeoJSON, TopoJSON, a list of rows or an object of columns.",
  ),
);

/** SQL is given as text. A program may also give a Mosaic query or expression. */
export const sqlSchema = withJsonSchema(
  { type: "string" },
  v.custom<string | { toString(): string }>(
    (input) =>
      typeof input === "string" ||
      (typeof input === "object" &&
        String(input) !== "[object Object]" &&
        !Array.isArray(input) &&
        input !== null),
    ({ input }) => `expected SQL, not ${quote(input)}.`,
  ),
);

const entrySchema = v.pipe(
  keys({
    /** This is a path or URL. A program may also give a `File`, a `Blob` or bytes. */
    file: v.optional(fileSchema),
    /** This holds the data itself, instead of a file. */
    values: v.optional(inlineSchema),
    /** Messages call the source by this name. */
    name: v.optional(text()),
    /** This query over the scene's other sources is used instead of a file. */
    sql: v.optional(sqlSchema),
    /** `select` and `where` are SQL clauses that apply to the file's own rows. */
    select: v.optional(v.union([text(), v.array(text())], "expected SQL, or a list of it.")),
    where: v.optional(sqlSchema),
    ...readEntries,
  }),
  v.check(
    ({ file, values, sql }) =>
      [file, values, sql].filter((each) => each !== undefined).length === 1,
    'give one of "file", "values" and "sql".',
  ),
);

export const sourceSchema = unionBy([fileSchema, inlineSchema, entrySchema], (input) =>
  isFile(input) ? 0 : isInline(input) ? 1 : 2,
);

/** A source says where data comes from and how to read it. */
export type Source = v.InferOutput<typeof sourceSchema>;

export type SourceEntry = v.InferOutput<typeof entrySchema>;

export function entryOfSource(source: Source): SourceEntry {
  if (isFile(source)) return { file: source as FileSource };
  return isInline(source) ? { values: source as InlineData } : (source as SourceEntry);
}

export function nameOfEntry({ name, file }: SourceEntry, fallback: string): string {
  if (name !== undefined) return name;
  if (file === "-") return "standard input";
  if (typeof file !== "string" && !(file instanceof URL))
    return (file as File | undefined)?.name ?? fallback;
  return /^(data|blob):/.test(String(file)) ? fallback : String(file);
}

export function needsSql({ sql, select, where }: SourceEntry): boolean {
  return (sql ?? select ?? where) !== undefined;
}
