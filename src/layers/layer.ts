import type { Curves } from "../geo/generate/curves.ts";
import type { LodPyramid } from "../geo/lod/pyramid.ts";
import type { LonLat } from "../geo/sphere/vector.ts";
import { type Color, type Colors, colorAt, isVisible } from "../scales/color.ts";
import type { Projection } from "../view/projection/projection.ts";

/** Marks compile to layers, and the renderers know nothing but layers. */
export type Layer = DiscLayer | ShapeLayer | CurveLayer | SymbolLayer | TextLayer;

/** The GPU draws the features of these layers. */
export type PaintedLayer = ShapeLayer | CurveLayer | SymbolLayer;

/** A disc layer is a radial gradient that stays in place on the globe's disc as the globe turns. */
export interface DiscLayer {
  kind: "disc";
  /** The export uses this name. */
  name: string;
  /** The stops run outwards, in disc radii. Nothing is drawn before the first or after the last. */
  stops: { radius: number; color: Color }[];
  /** This is the offset of radius 0 from the centre of the disc, in radii. */
  focus?: [number, number];
  /** The outline follows the last stop. */
  outline?: { color: Color; widthPx: number };
  /** An overlay is drawn after all marks, and is never picked. */
  overlay?: boolean;
  /** This layer is drawn instead when the world is not a solid. Without it, nothing is drawn. */
  onMap?: DiscLayer;
}

/** Returns the form of a disc that a projection draws, if it draws one. */
export function discFor(layer: DiscLayer, { solid }: Projection): DiscLayer | undefined {
  return solid ? layer : layer.onMap;
}

export interface Paint {
  fill: Colors;
  stroke: Colors;
  /** If each feature has its own width, this is the largest. */
  strokeWidthPx: number;
  strokeWidthsPx?: Float32Array;
  /** The dash pattern of lines has four lengths: on, off, on and off. */
  dashPx?: number[];
}

export function strokeWidthAt({ strokeWidthPx, strokeWidthsPx }: Paint, feature: number): number {
  return strokeWidthsPx?.[feature] ?? strokeWidthPx;
}

/**
 * Returns whether a feature is visible. An invisible one, such as one that a filter has removed, is
 * neither exported nor picked.
 */
export function isPainted({ fill, stroke }: Paint, feature: number): boolean {
  return isVisible(colorAt(fill, feature)) || isVisible(colorAt(stroke, feature));
}

/** A shape layer holds polygons and lines on the sphere. Every fill is drawn before any stroke. */
export interface ShapeLayer extends Paint {
  kind: "shape";
  pyramid: LodPyramid;
  features?: Features;
}

/** A curve layer holds lines that may rise above the sphere. */
export interface CurveLayer extends Paint {
  kind: "curve";
  curves: Curves;
  features?: Features;
}

/** Symbols keep their size on the screen. Each shows while its point is in front of the horizon. */
export interface SymbolLayer extends Paint {
  kind: "symbol";
  symbols: Symbols;
  features?: Features;
}

/** The symbols are listed in draw order. */
export interface Symbols {
  /** These are longitudes and latitudes on the grid. */
  points: Int32Array;
  features: Uint32Array;
  /** The radii are in pixels. */
  radii: Float32Array;
  maxRadiusPx: number;
  /** These are indexes into `SYMBOL_SHAPES`. Without them, all symbols are circles. */
  shapes?: Uint8Array;
  /** The angles are clockwise from the top of the viewport. */
  anglesDeg?: Float32Array;
  /** Instead of an angle, each symbol can have a nearby point that its top is turned towards. */
  aims?: Int32Array;
}

/**
 * Text is upright and lies above everything else. Where two labels overlap, the earlier one shows.
 */
export interface TextLayer {
  kind: "text";
  /** `points` holds longitudes and latitudes on the grid, and `pointFeatures` their features. */
  points: Int32Array;
  pointFeatures: Uint32Array;
  textOf(feature: number): string;
  fontSizePx(feature: number): number;
  /**
   * A feature's text shows only at zooms where this much ground is at least as wide as the text.
   */
  maxWidthsRad?: Float32Array;
  fill: Colors;
  halo: Color;
  font: TextStyle;
  features?: Features;
}

export interface TextStyle {
  isBold: boolean;
  /** Longer lines are wrapped. */
  lineWidthEm: number;
  /** The anchor is the part of the text at its point, from 0 to 1, rightwards and downwards. */
  anchor: [number, number];
  offsetPx: [number, number];
}

/** This describes a layer's features. A layer without it cannot be picked. */
export interface Features {
  describe(feature: number): Description;
  datumOf?(feature: number): unknown;
  /** If this is present, a click flies to the feature. */
  hullOf?(feature: number): LonLat[];
}

export interface Description {
  name: string;
  /** This is the ISO 3166-1 alpha-3 code, if there is one. */
  code?: string;
  /** This is the value that the feature's colour stands for. */
  value?: string | number | boolean | Date;
  /** This is the tooltip, if it says more than the name. */
  title?: string;
}

export function pyramidsOf(layers: Layer[]): LodPyramid[] {
  return layers.flatMap((layer) => (layer.kind === "shape" ? [layer.pyramid] : []));
}
