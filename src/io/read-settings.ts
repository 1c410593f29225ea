import { readNumber } from "../validate/read-number.ts";
import { check, keys, SchemaError } from "../validate/schema.ts";
import { type ReadOptions, readEntries } from "./options.ts";

interface Setting {
  /** This is the placeholder for the value, such as `NAME`. */
  form: string;
  meaning: string;
  /** Converts the text to a value. Without this function, the text itself is the value. */
  parse?(text: string): unknown;
  /** The setting can be given several times. Its texts are then joined by `REPEAT_MARK`. */
  isRepeatable?: boolean;
}

const parseNumbers = (text: string): unknown[] => text.split(",").map(readNumber);
const parseYesNo = (text: string): unknown =>
  /^(yes|true)$/i.test(text) ? true : /^(no|false)$/i.test(text) ? false : text;
export const REPEAT_MARK = " && ";

function parsePairs(text: string): unknown {
  const filter = new Map<string, string[]>();
  for (const condition of text.split(REPEAT_MARK)) {
    const [, column, value] = /^([^=]+)=(.*)$/s.exec(condition) ?? [];
    if (column === undefined) return text;
    filter.set(column.trim(), [...(filter.get(column.trim()) ?? []), value.trim()]);
  }
  return Object.fromEntries(
    [...filter].map(([column, values]) => [column, values.length > 1 ? values : values[0]]),
  );
}

const NAMED_CHARACTERS = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["space", " "],
  ["none", ""],
]);
const parseCharacter = (text: string): string => NAMED_CHARACTERS.get(text.toLowerCase()) ?? text;

/**
 * This table describes the reading options as people type them, on the command line or in the page.
 */
export const READ_SETTINGS: Record<keyof ReadOptions, Setting> = {
  object: { form: "NAME", meaning: "TopoJSON object, sheet, or file in a zip" },
  encoding: { form: "NAME", meaning: "such as utf-8, utf-16le or windows-1252" },
  separator: { form: "MARK", meaning: "between cells, such as ; or tab", parse: parseCharacter },
  widths: { form: "N,N,…", meaning: "of fixed-width columns", parse: parseNumbers },
  decimal: { form: "MARK", meaning: ". or ," },
  thousands: { form: "MARK", meaning: "such as . or space or none", parse: parseCharacter },
  dayFirst: { form: "yes|no", meaning: "whether 01/02/2024 is in February", parse: parseYesNo },
  skip: { form: "N", meaning: "rows above the header", parse: readNumber },
  header: { form: "yes|no", meaning: "whether the first row is names", parse: parseYesNo },
  keepEmpty: { form: "yes|no", meaning: "whether to keep empty rows", parse: parseYesNo },
  missing: { form: "A,B,…", meaning: "what stands for no value", parse: (text) => text.split(",") },
  filter: {
    form: "COLUMN=VALUE",
    meaning: "keep only the rows with a value; can be repeated",
    parse: parsePairs,
    isRepeatable: true,
  },
  longitude: { form: "COLUMN", meaning: "of positions" },
  latitude: { form: "COLUMN", meaning: "of positions" },
  country: { form: "COLUMN", meaning: "of names or codes" },
  province: { form: "COLUMN", meaning: "of states or provinces" },
  city: { form: "COLUMN", meaning: "of cities" },
  assign: {
    form: "NAME=PLACE",
    meaning: "say which place a name means; can be repeated",
    parse: parsePairs,
    isRepeatable: true,
  },
  crs: { form: "CRS", meaning: "of projected coordinates, such as EPSG:3857" },
  convention: { form: "NAME", meaning: "for rings and edges: auto, rfc7946 or d3" },
  bounds: {
    form: "W,S,E,N",
    meaning: "of an SVG that is not the whole world",
    parse: parseNumbers,
  },
};

export type ReadSettings = Partial<Record<keyof ReadOptions, string>>;

/** Parses settings into options. It throws a `SchemaError` whose path names the bad setting. */
export function readOptionsOf(settings: ReadSettings): ReadOptions {
  const entries = Object.entries(settings).map(([name, text]) => [
    name,
    READ_SETTINGS[name as keyof ReadOptions].parse?.(text) ?? text,
  ]);
  try {
    return check(keys(readEntries), Object.fromEntries(entries), "options");
  } catch (error) {
    const { path, reason } = error as SchemaError;
    throw new SchemaError(path.replace(/\[\d+\]$/, ""), reason);
  }
}

export function settingOf(value: ReadOptions[keyof ReadOptions]): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "object" && !Array.isArray(value))
    return Object.entries(value)
      .flatMap(([column, values]) => [values].flat().map((each) => `${column}=${each}`))
      .join(REPEAT_MARK);
  return [...NAMED_CHARACTERS].find(([, each]) => each === value)?.[0] ?? String(value ?? "");
}
