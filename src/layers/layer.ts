import type { Curves } from "../geo/generate/curves.ts";
import type { Level } from "../geo/lod/level.ts";
import type { LodPyramid } from "../geo/lod/pyramid.ts";
import type { Point } from "../geo/plane/box.ts";
import type { LonLat } from "../geo/sphere/vector.ts";
import type { FeatureRecord } from "../geo/topology/chunk.ts";
import type { ArcClass } from "../geo/topology/topology.ts";
import { type Color, type Colors, colorAt, isVisible } from "../scales/color.ts";
import type { Projection } from "../view/projection/projection.ts";
import type { Icon } from "./icon.ts";
import type { NameLayer } from "./names.ts";

/** Marks compile to layers, and the renderers know nothing but layers. */
export type Layer = DiscLayer | PaintedLayer | OverlaidLayer;

/** These layers lie above all others, and are always drawn as SVG. */
export type OverlaidLayer = TextLayer | NameLayer | PinLayer | ImageLayer;

/** The features of these layers are picked by their boxes on the screen. */
export type BoxedLayer = Exclude<OverlaidLayer, NameLayer>;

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
  /** An overlay is drawn over other marks. `drawOrder` says where. */
  overlay?: "shade" | "rim";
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

/** The layers that the GPU draws have these keys in common. */
interface FeatureLayer extends Paint {
  features?: Features;
  /** The export names the features of an inert layer, but the pointer passes through them. */
  isInert?: boolean;
  /** A raised layer, such as a highlight's outline, lies above the geography that follows its mark. */
  isRaised?: boolean;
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
export interface ShapeLayer extends FeatureLayer {
  kind: "shape";
  pyramid: LodPyramid;
  /** Only the arcs of this class are stroked. The export gives their paths this name. */
  arcs?: { arcClass: ArcClass; name: string };
  /** The fills show only inside these polygons. */
  mask?: LodPyramid;
  /** The GPU need not smooth the edges of these fills, because they are faint or lie under a line. */
  skipsAntialiasing?: boolean;
}

/** A curve layer holds lines that may rise above the sphere. */
export interface CurveLayer extends FeatureLayer {
  kind: "curve";
  curves: Curves;
}

/** Symbols keep their size on the screen. Each shows while its point is in front of the horizon. */
export interface SymbolLayer extends FeatureLayer {
  kind: "symbol";
  symbols: Symbols;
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

export type PinSymbol = "dot" | "drop" | "rings" | "star" | "square";

/** A pin marks one position, and its label always shows. */
export interface PinLayer {
  kind: "pin";
  at: LonLat;
  label: string;
  symbol: PinSymbol;
  /** The label has been moved by this much from the position. Without it, the layout chooses a side. */
  offsetPx?: Point;
  sizePx: number;
  /** The font may be this many times as wide as Helvetica. */
  widthRatio: number;
  fill: Color;
  text: Color;
  /** The label's letters, on a plate in the colour of text, and the symbol's casing have this colour. */
  paper: Color;
  features?: Features;
}

/** An image layer has an icon at each of its points. A symbol's radius is the width of its icon's box. */
export interface ImageLayer {
  kind: "image";
  symbols: Symbols;
  iconOf(feature: number): Icon;
  icons: Icon[];
  /** This is the height of each box, divided by its width. */
  aspect: number;
  opacity?: number;
  features?: Features;
}

/** This describes a layer's features. A layer without it cannot be picked. */
export interface Features {
  /** A feature of the atlas is described from the record that its level has. */
  describe(feature: number, record?: FeatureRecord): Description;
  datumOf?(feature: number): unknown;
  /** If this is present, a click flies to the feature. */
  hullOf?(feature: number): LonLat[];
}

export interface Description {
  name: string;
  /** This is the ISO 3166-1 alpha-3 code of a country, or the ISO 3166-2 code of a province. */
  code?: string;
  /** This is the value that the feature's colour stands for. */
  value?: string | number | boolean | Date;
  /** This is the tooltip, if it says more than the name. */
  title?: string;
}

export function isOverlaid(layer: Layer): layer is OverlaidLayer {
  return ["text", "names", "pin", "image"].includes(layer.kind);
}

/** Lists the geometry that some layers draw, or that they need to place their names. */
export function pyramidsOf(layers: Layer[]): LodPyramid[] {
  const pyramids = layers.flatMap((layer) =>
    layer.kind === "shape"
      ? [layer.pyramid, layer.mask]
      : layer.kind === "names"
        ? [layer.pyramid]
        : [],
  );
  return [...new Set(pyramids)].filter((pyramid) => pyramid !== undefined);
}

/** Returns features that are described from the records of a level, if it has any. */
export function withRecords(features: Features, level?: Level): Features {
  return {
    ...features,
    describe: (feature) => features.describe(feature, level?.records?.get(feature)),
  };
}

/** Where the dashes of a thinner line fall is too fine to notice. */
const MIN_WIDE_DASH_PX = 2.5;

/** Tests whether a layer has dashes that the GPU places just as the export does, once it is at rest. */
export function hasWideDashes(layer: Layer): boolean {
  return (
    (layer.kind === "shape" || layer.kind === "curve") &&
    !!layer.dashPx &&
    layer.strokeWidthPx > MIN_WIDE_DASH_PX
  );
}
