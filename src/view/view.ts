import * as v from "valibot";
import type { LonLat } from "../geo/sphere/vector.ts";
import {
  finiteNumber,
  keys,
  numberIn,
  oneOf,
  text,
  unionBy,
  withJsonSchema,
} from "../validate/schema.ts";
import { quote } from "../validate/suggest.ts";
import {
  type D3Projection,
  isPlanar,
  PROJECTION_NAMES,
  type ProjectionSpec,
} from "./projection/catalog.ts";
import { type Ellipsoid, ellipsoidSchema } from "./projection/ellipsoids.ts";

/** Where the camera is. Angles are degrees. */
export interface View {
  /** What lands in the middle of the frame. */
  center: LonLat;
  /** The globe's radius is `0.45 × min(width, height) × zoom` pixels. At 1 a flat map fits the frame. */
  zoom: number;
  /** Turns the picture clockwise from north up. */
  roll: number;
  projection: ProjectionSpec;
  /** From the centre of the sphere, in radii. */
  distance: number;
  /** How far from its centre an azimuthal projection reaches. */
  clip?: number;
  /** The standard ones of a conic projection. */
  parallels?: [number, number];
  /** Of the orthographic globe. */
  ellipsoid?: Ellipsoid;
  /** How far an export's outlines may stray from the source, in pixels. */
  precision?: number;
}

export const DEFAULT_VIEW: Readonly<View> = {
  center: [0, 0],
  zoom: 1,
  roll: 0,
  projection: "perspective",
  distance: 4,
};

export const MAX_ZOOM = 4096;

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

export const viewEntries = {
  center: v.optional(pairSchema),
  zoom: v.optional(numberIn(0.01, MAX_ZOOM)),
  roll: v.optional(finiteNumber()),
  projection: v.optional(
    unionBy([oneOf("projection", PROJECTION_NAMES), d3Schema], (input) =>
      Number(Object(input) === input),
    ),
  ),
  distance: v.optional(numberIn(1.01, 1e6)),
  clip: v.optional(numberIn(1, 180)),
  parallels: v.optional(
    v.strictTuple([numberIn(-89, 89), numberIn(-89, 89)], "expected two latitudes."),
  ),
  ellipsoid: v.optional(ellipsoidSchema),
  precision: v.optional(numberIn(0.01, 100)),
  /** Centres on a country, in place of `center`. */
  country: v.optional(text()),
  /** Centres and zooms onto a country, a list of them, one of the scene's data sets, or GeoJSON. */
  fit: v.optional(
    unionBy(
      [
        text(),
        v.pipe(v.array(text()), v.minLength(1, "expected at least one name.")),
        geoJsonSchema,
      ],
      (input) => (typeof input === "string" ? 0 : Array.isArray(input) ? 1 : 2),
    ),
  ),
  /** The pixels to leave round what is fitted. */
  inset: v.optional(numberIn(0, 10_000)),
};

export const viewSchema = v.pipe(
  keys(viewEntries),
  v.forward(
    v.check(
      ({ center, projection }) => !center || isPlanar(projection) || Math.abs(center[1]) <= 90,
      ({ input }) => latitudeMessage(input.center?.[1]),
    ),
    ["center"],
  ),
);

/** The parts of a view to change. */
export type ViewOptions = v.InferInput<typeof viewSchema>;
