import { READ_SETTINGS } from "../io/read-settings.ts";
import { REDUCERS } from "../marks/geography/area-options.ts";
import { THEME_NAMES } from "../scales/themes.ts";
import { orList } from "../validate/suggest.ts";
import { VIEW_OPTIONS } from "../view/options.ts";
import { READ_FLAGS } from "./read-flags.ts";

export interface Flag {
  /** The help shows this as the value to write. A flag without one is a switch. */
  form?: string;
  meaning?: string;
  short?: string;
  /** The flag can be given several times. */
  isRepeatable?: boolean;
}

const DATA_FLAGS = {
  map: { form: "FILE", meaning: "in place of the built-in countries" },
  fill: { form: "COLUMN", meaning: "colour the last file by a column, or in one colour" },
  r: { form: "COLUMN", meaning: "draw it as dots sized by a column, or in pixels" },
  reduce: { form: "NAME", meaning: `for a country's rows: ${orList(REDUCERS)}` },
  facet: { form: "COLUMN", meaning: "a small globe for each of its values" },
  interval: { form: "SPAN", meaning: 'of each facet of years or dates, such as "10 years"' },
  param: { form: "NAME=VALUE", meaning: "set one of a scene's parameters" },
  scheme: { form: "NAME", meaning: "of colours, such as blues, viridis or rdbu" },
  scale: { form: "TYPE", meaning: "of colours, such as linear, log, quantile or diverging" },
  unit: { form: "TEXT", meaning: "of the colours' legend, such as %" },
  "tick-format": { form: "FORMAT", meaning: "of its numbers, such as $,.0f" },
  "query-timeout": { form: "SECONDS", meaning: "stop a query of SQL after this long (default 30)" },
};

const MAP_FLAGS = {
  basemap: { meaning: "add lakes, rivers, provinces, cities and names" },
  highlight: { form: "NAME", meaning: "mark out a place; can be repeated", isRepeatable: true },
  pin: {
    form: "PLACE",
    meaning: "or LON,LAT, and then perhaps =LABEL; can be repeated",
    isRepeatable: true,
  },
  route: { meaning: "join the pins by great circles" },
  locator: { meaning: "add a small globe that shows where the frame is" },
  scalebar: { meaning: "add a scale bar" },
  borders: { form: "NAME", meaning: "de-facto (the default) or iso" },
  language: { form: "CODE", meaning: "of the built-in names, such as de" },
};

const PICTURE_FLAGS = {
  width: { form: "PIXELS", meaning: "(default 800)" },
  height: { form: "PIXELS", meaning: "(default 800)" },
  title: { form: "TEXT" },
  caption: { form: "TEXT" },
  source: { form: "TEXT", meaning: "a small line at the foot" },
  labels: { meaning: "name the countries" },
  background: { form: "COLOR", meaning: "or none, for a transparent one" },
  theme: { form: "NAME", meaning: orList(THEME_NAMES) },
};

const OUTPUT_FLAGS = {
  output: {
    form: "FILE",
    short: "o",
    meaning: "also --outputpath; its ending chooses SVG, PNG or PDF",
  },
  "pixel-ratio": { form: "N", meaning: "of a PNG (default 1)" },
  help: { short: "h" },
  version: { short: "v" },
};

/** The help text mentions these flags outside its list of options. */
const UNLISTED_FLAGS = { port: { form: "N" }, json: {}, outputpath: { form: "FILE" } };

/** The command's flags are grouped by their headings in the help text. */
export const FLAG_GROUPS: Record<string, Record<string, Flag>> = {
  Data: DATA_FLAGS,
  Map: MAP_FLAGS,
  View: VIEW_OPTIONS,
  Picture: PICTURE_FLAGS,
  "Reading (detected unless given; each applies to the file named before it)": Object.fromEntries(
    [...READ_FLAGS].map(([flag, option]) => [flag, READ_SETTINGS[option]]),
  ),
  Output: OUTPUT_FLAGS,
};

export const ALL_FLAGS = [...Object.values(FLAG_GROUPS), UNLISTED_FLAGS].flatMap((group) =>
  Object.entries<Flag>(group),
);

type KnownFlags = typeof DATA_FLAGS &
  typeof MAP_FLAGS &
  typeof VIEW_OPTIONS &
  typeof PICTURE_FLAGS &
  typeof OUTPUT_FLAGS &
  typeof UNLISTED_FLAGS;

/** This holds the flags that were given, except the reading flags, which belong to their files. */
export type Flags = {
  [Name in keyof KnownFlags]?: KnownFlags[Name] extends { isRepeatable: boolean }
    ? string[]
    : KnownFlags[Name] extends { form: string }
      ? string
      : boolean;
};
