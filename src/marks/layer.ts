import type { Place } from "../atlas/world-map.ts";
import type { Detail } from "../geo/detail.ts";
import type { Color, Colors } from "../scales/color.ts";

/** What marks compile to, and all that the renderers know. */
export type Layer = DiscLayer | ShapeLayer;

/** A round gradient that keeps its place on the globe's disc as the globe turns. */
export interface DiscLayer {
  kind: "disc";
  /** Names it in the export. */
  name: string;
  /** Outwards, in radii of the disc. Nothing is drawn before the first or past the last. */
  stops: { radius: number; color: Color }[];
  /** Where radius 0 lies, from the middle of the disc, in radii. */
  focus?: [number, number];
  /** A line along the last stop. */
  outline?: { color: Color; widthPx: number };
  /** Drawn after all marks, and never picked. */
  overlay?: boolean;
}

/** Polygons and lines on the sphere. Every fill is drawn before any stroke. */
export interface ShapeLayer {
  kind: "shape";
  detail: Detail;
  fill: Colors;
  stroke: Colors;
  strokeWidthPx: number;
  /** By feature. Without them the layer cannot be picked. */
  places?: Place[];
}
