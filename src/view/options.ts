import * as v from "valibot";
import { readNumber } from "../validate/read-number.ts";
import {
  finiteNumber,
  keys,
  numberIn,
  oneOf,
  SchemaError,
  text,
  unionBy,
  withJsonSchema,
} from "../validate/schema.ts";
import { orList, quote } from "../validate/suggest.ts";
import type { D3Projection } from "./projection/catalog.ts";
import { PROJECTION_NAMES, takesPlanarData } from "./projection/catalog.ts";
import { ellipsoidSchema } from "./projection/ellipsoids.ts";
import type { View } from "./view.ts";
import { DEFAULT_VIEW, MAX_ZOOM } from "./view.ts";

const latitudeMessage = (input: unknown): string =>
  `latitude ${quote(input)} is outside −90 to 90. The order is longitude, latitude.`;

const pairSchema = v.strictTuple(
  [finiteNumber(), finiteNumber()],
  "expected a longitude and a latitude.",
);

export const lonLatSchema = v.pipe(
  pairSchema,
  v.check(
    ([, lat]) => Math.abs(lat) <= 90,
    ({ input }) => latitudeMessage(input[1]),
  ),
);

const d3Schema = withJsonSchema(
  { not: {} },
  v.custom<D3Projection>(
    (input) => typeof (input as D3Projection).stream === "function",
    "expected a name, or a d3 projection such as geoMercator().",
  ),
);

const geoJsonSchema = withJsonSchema(
  { type: "object", required: ["type"] },
  v.custom<{ type: string }>(
    (input) => typeof (input as { type?: unknown } | null)?.type === "string",
    "expected a name, a list of names or GeoJSON.",
  ),
);

/** This is one row of `VIEW_OPTIONS`. */
interface ViewOption {
  schema: v.GenericSchema;
  /** The help shows this as the value to write, such as `LON,LAT`. */
  form: string;
  meaning: string;
  /** The command also accepts this letter as a short flag. */
  short?: string;
  /** Reads the text of a flag, a link or an attribute. The schema checks the result afterwards. */
  parse(text: string): unknown;
  /** Formats a view's value for a link. An option that only aims the view has no such function. */
  format?(view: View): string | number | undefined;
  /** The command warns that the option has no effect without this. */
  needs?: string;
}

const parseText = (given: string): string => given;
const parseNumbers = (given: string): unknown[] => given.split(",").map(readNumber);

/**
 * This table is the one list of view options. It gives the scene's schema, the command's flags and
 * help, the keys of a link and the attributes of the element.
 */
export const VIEW_OPTIONS = {
  center: {
    schema: pairSchema,
    form: "LON,LAT",
    meaning: "the middle of the frame (default 0,0)",
    parse(given) {
      const parts = parseNumbers(given);
      if (parts.length === 2) return parts;
      throw new SchemaError("center", "expected LON,LAT, such as -70.6,-33.4.");
    },
    format({ center, zoom }) {
      // This many digits are accurate to a hundredth of a pixel.
      const digits = 3 + Math.max(0, Math.ceil(Math.log10(zoom)));
      return center.map((degrees) => Number(degrees.toFixed(digits))).join();
    },
  },
  country: {
    schema: text(),
    form: "NAME",
    meaning: "centre on a country, region, province or city",
    short: "c",
    parse: parseText,
  },
  fit: {
    schema: unionBy(
      [
        text(),
        v.pipe(v.array(text()), v.minLength(1, "expected at least one name.")),
        geoJsonSchema,
      ],
      (input) => (typeof input === "string" ? 0 : Array.isArray(input) ? 1 : 2),
    ),
    form: "NAME",
    meaning: 'centre and zoom onto a place, or onto "A; B; C"',
    parse: (given) => (given.includes(";") ? given.split(";").map((name) => name.trim()) : given),
  },
  inset: {
    schema: numberIn(0, 10_000),
    form: "PIXELS",
    meaning: "to leave round what is fitted",
    parse: readNumber,
    needs: "--fit",
  },
  zoom: {
    schema: numberIn(0.01, MAX_ZOOM),
    form: "N",
    meaning: `1 shows the whole globe; up to ${MAX_ZOOM}`,
    parse: readNumber,
    format: ({ zoom }) => Number(zoom.toPrecision(6)),
  },
  roll: {
    schema: finiteNumber(),
    form: "DEGREES",
    meaning: "turn the picture clockwise",
    parse: readNumber,
    format: ({ roll }) => Number(roll.toFixed(3)),
  },
  projection: {
    schema: unionBy([oneOf("projection", PROJECTION_NAMES), d3Schema], (input) =>
      Number(Object(input) === input),
    ),
    form: "NAME",
    meaning: orList(PROJECTION_NAMES),
    parse: parseText,
    format: ({ projection }) => String(projection),
  },
  clip: {
    schema: numberIn(1, 180),
    form: "DEGREES",
    meaning: "how far an azimuthal projection reaches",
    parse: readNumber,
    format: ({ clip }) => clip,
    needs: "an azimuthal projection",
  },
  parallels: {
    schema: v.strictTuple([numberIn(-89, 89), numberIn(-89, 89)], "expected two latitudes."),
    form: "A,B",
    meaning: "of a conic projection",
    parse: parseNumbers,
    format: ({ parallels }) => parallels?.join(),
    needs: "a conic projection",
  },
  ellipsoid: {
    schema: ellipsoidSchema,
    form: "NAME",
    meaning: "of the orthographic globe: WGS84, GRS80 or A,F",
    parse(given) {
      const [a, f] = parseNumbers(given);
      return f === undefined ? given : { a, f };
    },
    format: ({ ellipsoid }) =>
      typeof ellipsoid === "object" ? [ellipsoid.a, ellipsoid.f].join() : ellipsoid,
    needs: "--projection orthographic",
  },
  distance: {
    schema: numberIn(1.01, 1e6),
    form: "RADII",
    meaning: `of the camera from the Earth's centre (default ${DEFAULT_VIEW.distance})`,
    parse: readNumber,
    format: ({ distance }) => Number(distance.toPrecision(6)),
    needs: "--projection perspective",
  },
  precision: {
    schema: numberIn(0.01, 100),
    form: "PIXELS",
    meaning: "how far an export's outlines may stray (default 0.5)",
    parse: readNumber,
    format: ({ precision }) => precision,
  },
} satisfies Record<keyof View | "country" | "fit" | "inset", ViewOption>;

export type ViewOptionName = keyof typeof VIEW_OPTIONS;

export const VIEW_OPTION_NAMES = Object.keys(VIEW_OPTIONS) as ViewOptionName[];

export function viewOption(name: ViewOptionName): ViewOption {
  return VIEW_OPTIONS[name];
}

export const viewEntries = Object.fromEntries(
  VIEW_OPTION_NAMES.map((name) => [name, v.optional(viewOption(name).schema)]),
) as {
  [Name in ViewOptionName]: v.OptionalSchema<(typeof VIEW_OPTIONS)[Name]["schema"], undefined>;
};

export const viewSchema = v.pipe(
  keys(viewEntries),
  v.forward(
    v.check(
      ({ center, projection }) =>
        !center || takesPlanarData(projection) || Math.abs(center[1]) <= 90,
      ({ input }) => latitudeMessage(input.center?.[1]),
    ),
    ["center"],
  ),
);

/** These options give the parts of a view to change. */
export type ViewOptions = v.InferInput<typeof viewSchema>;

/** Parses view options from text. The caller must still check them against the schema. */
export function parseViewOptions(texts: Partial<Record<ViewOptionName, string>>): ViewOptions {
  return Object.fromEntries(
    VIEW_OPTION_NAMES.flatMap((name) =>
      texts[name] === undefined ? [] : [[name, viewOption(name).parse(texts[name])]],
    ),
  );
}

/**
 * Writes a view as text that `parseViewOptions` reads back. It leaves out defaults, apart from
 * those in `always`.
 */
export function formatView(view: View, always: ViewOptionName[]): [ViewOptionName, string][] {
  return VIEW_OPTION_NAMES.flatMap((name): [ViewOptionName, string][] => {
    const { format } = viewOption(name);
    const value = format?.(view);
    const isImplied = value === format?.(DEFAULT_VIEW) && !always.includes(name);
    return value === undefined || isImplied ? [] : [[name, String(value)]];
  });
}

/** Returns the projection that some options ask for. An ellipsoid implies the orthographic one. */
export function askedProjection(
  options: Pick<Partial<View>, "projection" | "ellipsoid"> = {},
): View["projection"] | undefined {
  return options.projection ?? (options.ellipsoid ? "orthographic" : undefined);
}
