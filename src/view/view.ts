import * as v from "valibot";
import type { LonLat } from "../geo/vector.ts";
import { finiteNumber, keys, numberIn, oneOf, text } from "../input/schema.ts";
import { quote } from "../input/suggest.ts";
import { PROJECTION_NAMES, type ProjectionName } from "./projections.ts";

/** Where the camera is. Angles are degrees. */
export interface View {
  /** What lands in the middle of the frame. */
  center: LonLat;
  /** The globe's radius is `0.45 × min(width, height) × zoom` pixels. */
  zoom: number;
  /** Turns the picture clockwise from north up. */
  roll: number;
  projection: ProjectionName;
  /** From the centre of the sphere, in radii. */
  distance: number;
}

export const DEFAULT_VIEW: Readonly<View> = {
  center: [0, 0],
  zoom: 1,
  roll: 0,
  projection: "perspective",
  distance: 4,
};

export const MAX_ZOOM = 4096;

const latitudeMessage = ({ input }: { input: unknown }): string =>
  `latitude ${quote(input)} is outside −90 to 90. The order is longitude, latitude.`;

const centerSchema = v.strictTuple(
  [
    finiteNumber(),
    v.pipe(finiteNumber(), v.minValue(-90, latitudeMessage), v.maxValue(90, latitudeMessage)),
  ],
  "expected a longitude and a latitude.",
);

export const viewSchema = keys({
  center: v.optional(centerSchema),
  zoom: v.optional(numberIn(0.01, MAX_ZOOM)),
  roll: v.optional(finiteNumber()),
  projection: v.optional(oneOf("projection", PROJECTION_NAMES)),
  distance: v.optional(numberIn(1.01, 1e6)),
  /** Centres on a country, in place of `center`. */
  country: v.optional(text()),
  /** Centres and zooms onto a country, in place of `center` and `zoom`. */
  fit: v.optional(text()),
});

/** The parts of a view to change. */
export type ViewOptions = v.InferInput<typeof viewSchema>;
