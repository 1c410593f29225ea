import type { Curves } from "../geo/generate/curves.ts";
import type { LodPyramid } from "../geo/lod/pyramid.ts";
import type { LonLat } from "../geo/sphere/vector.ts";
import { type Color, type Colors, colorAt, isVisible } from "../scales/color.ts";
import type { Projection } from "../view/projection/projection.ts";

/** What marks compile to, and all that the renderers know. */
export type Layer = DiscLayer | ShapeLayer | CurveLayer | SymbolLayer | TextLayer;

/** The layers that the GPU draws features of. */
export type PaintedLayer = ShapeLayer | CurveLayer | SymbolLayer;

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
  /** What takes its place where the world is not a solid. Without it, nothing does. */
  onMap?: DiscLayer;
}

/** Returns the form of a disc that a projection draws, if it draws one. */
export function discFor(layer: DiscLayer, { solid }: Projection): DiscLayer | undefined {
  return solid ? layer : layer.onMap;
}

export interface Paint {
  fill: Colors;
  stroke: Colors;
  /** The widest, if each feature has its own. */
  strokeWidthPx: number;
  strokeWidthsPx?: Float32Array;
  /** Of lines: on, off, on and off. */
  dashPx?: number[];
}

export function strokeWidthAt({ strokeWidthPx, strokeWidthsPx }: Paint, feature: number): number {
  return strokeWidthsPx?.[feature] ?? strokeWidthPx;
}

/** A feature with no ink, such as one that a filter has taken out, is neither exported nor picked. */
export function isPainted({ fill, stroke }: Paint, feature: number): boolean {
  return isVisible(colorAt(fill, feature)) || isVisible(colorAt(stroke, feature));
}

/** Polygons and lines on the sphere. Every fill is drawn before any stroke. */
export interface ShapeLayer extends Paint {
  kind: "shape";
  pyramid: LodPyramid;
  features?: Features;
}

/** Lines that may rise above the sphere. */
export interface CurveLayer extends Paint {
  kind: "curve";
  curves: Curves;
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
  maxRadiusPx: number;
  /** Places in `FIGURES`. Without them, all are circles. */
  shapes?: Uint8Array;
  /** Clockwise from the top of the frame. */
  anglesDeg?: Float32Array;
  /** For each, a point close by that its top is turned to, in place of an angle. */
  aims?: Int32Array;
}

/** Upright text, which lies over all else. Where two would overlap, the earlier one shows. */
export interface TextLayer {
  kind: "text";
  /** Longitude and latitude on the grid, and the feature of each. */
  points: Int32Array;
  pointFeatures: Uint32Array;
  textOf(feature: number): string;
  fontSizePx(feature: number): number;
  /** By feature. Text waits for a zoom at which this much ground is as wide as it is. */
  roomsRad?: Float32Array;
  fill: Colors;
  halo: Color;
  font: TextStyle;
  features?: Features;
}

export interface TextStyle {
  isBold: boolean;
  /** Longer lines are broken. */
  lineWidthEm: number;
  /** Which part of the text is at its point, from 0 to 1, rightwards and downwards. */
  anchor: [number, number];
  offsetPx: [number, number];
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
  /** What its colour stands for. */
  value?: string | number | boolean | Date;
  /** Its tooltip, if that is more than its name. */
  title?: string;
}

export function pyramidsOf(layers: Layer[]): LodPyramid[] {
  return layers.flatMap((layer) => (layer.kind === "shape" ? [layer.pyramid] : []));
}
