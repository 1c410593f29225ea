import type { Detail } from "../geo/detail.ts";
import type { LonLat } from "../geo/vector.ts";
import type { Color, Colors } from "../scales/color.ts";

/** What marks compile to, and all that the renderers know. */
export type Layer = DiscLayer | ShapeLayer | SymbolLayer;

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

export interface Paint {
  fill: Colors;
  stroke: Colors;
  strokeWidthPx: number;
}

/** Polygons and lines on the sphere. Every fill is drawn before any stroke. */
export interface ShapeLayer extends Paint {
  kind: "shape";
  detail: Detail;
  features?: Features;
}

/** Figures that keep their size on the screen, each shown while its point is before the horizon. */
export interface SymbolLayer extends Paint {
  kind: "symbol";
  symbols: Symbols;
  features?: Features;
}

/** In the order that they are drawn. */
export interface Symbols {
  /** Longitude and latitude on the grid. */
  points: Int32Array;
  features: Uint32Array;
  /** In pixels. */
  radii: Float32Array;
  largestPx: number;
}

/** What a layer's features are. A layer without them cannot be picked. */
export interface Features {
  describe(feature: number): Description;
  datumOf?(feature: number): unknown;
  /** With it, a click flies onto the feature. */
  hullOf?(feature: number): LonLat[];
}

export interface Description {
  name: string;
  /** ISO 3166-1 alpha-3, where there is one. */
  code?: string;
}
