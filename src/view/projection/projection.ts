import type { Curves } from "../../geo/generate/curves.ts";
import type { Level } from "../../geo/lod/level.ts";
import type { Box, Point } from "../../geo/plane/box.ts";
import type { Line, Ring } from "../../geo/plane/ring.ts";
import type { Culler } from "../../geo/project/visibility.ts";
import type { Caps } from "../../geo/sphere/cap.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import type { View } from "../view.ts";

/**
 * A projection is set up for one view in one viewport. It maps positions on the Earth to CSS
 * pixels. Callers use only this interface, and never test which kind of projection it is.
 */
export interface Projection extends Culler {
  /** Returns where a position shows, or null if it is hidden. */
  project(position: Readonly<LonLat>): Point | null;
  /** Returns the position that shows at a point, or null if the point is off the world. */
  unproject(point: Readonly<Point>): LonLat | null;

  /** Projects a polygon to even-odd rings, clipped to a box. */
  polygon(level: Level, polygon: number, box: Box): Ring[];
  /** Projects an arc of a topology, clipped to a box. */
  line(level: Level, arc: number, box: Box): Line[];
  /** Projects a curve that may rise above the ground. The lines are not clipped to any box. */
  curve(curves: Curves, curve: number): ProjectedCurve;
  /**
   * Returns the edge of the world, which is exact inside a box but not clipped to it. A disc can be
   * grown or shrunk by `scale`.
   */
  outline(box: Box, scale: number): Ring[];

  /** This is the scale in the middle of the viewport. */
  pxPerRad: number;
  /** This is the largest scale in the viewport, and it decides the level of detail. */
  finestPxPerRad: number;
  /** Returns the mean scale at a position in pixels per radian, or 0 if the position is hidden. */
  scaleAt(position: Readonly<LonLat>): number;

  /**
   * Returns the view that puts a position under a point, with north where it was. If no view can,
   * it comes as near as it can without tipping over a pole or turning by more than `maxTurnDeg`.
   */
  pan(position: LonLat, to: Point, maxTurnDeg?: number): View;
  /** Returns the view after the picture is moved by some pixels, with no particular point held. */
  panBy(offsetPx: Point): View;

  /** This centre sets the whole world evenly in the viewport. */
  homeCenter: LonLat;
  /**
   * This is true if part of the world lies behind a horizon, so that rotating the view reveals
   * other places.
   */
  hasHorizon: boolean;
  fitRules: FitRules;
  footprint: Footprint;
  /** This is set if the picture shows a solid globe, which can be lit and have an atmosphere. */
  solid?: Solid;
  /** Without this, the viewer draws with the SVG renderer. */
  readonly gpu?: GpuProjection;
  /** A projection that has this gets its `gpu` once this has been awaited, for any view. */
  loadGpu?(): Promise<void>;
}

export interface ProjectedCurve {
  lines: Line[];
  /** This is true if the curve's last point is visible, so that it can have an arrowhead. */
  reachesEnd: boolean;
}

/** `fitView` follows these rules when it fits positions into the viewport. */
export interface FitRules {
  /** A map with insets leaves out parts of a country, and is fitted to the parts that it has. */
  mayOmitPositions: boolean;
  /** The mean of the positions on the sphere may not land in the middle of their bounding box. */
  needsRecentering: boolean;
  /** At least this much stays clear above and below the positions. */
  bandPx: number;
  /** A fit that would zoom no further than this shows the whole world instead. */
  maxWorldZoom: number;
}

export interface Circle {
  center: Point;
  radiusPx: number;
}

/**
 * The footprint is the part of the viewport that the world covers. Layout keeps titles and legends
 * off it.
 */
export interface Footprint {
  /** This is set if the outline is a true circle. */
  circle?: Circle;
  /**
   * Returns a point's distance from the middle, scaled so that the limb is at 1. A map that has no
   * limb returns 0.
   */
  limbDistance(point: Readonly<Point>): number;
  /** Tests whether the world may lie under a box. */
  intersects(box: Box): boolean;
  /** These are the world's half width and half height at zoom 1. */
  halfExtentPx: Point;
  /** Returns the gap between a box and the world at zoom 1. It is negative if they overlap. */
  clearancePx(box: Box): number;
}

/** A matrix is an affine transform, written as the six numbers that SVG's `matrix` takes. */
export type Matrix = [number, number, number, number, number, number];

/** This describes the disc of a globe on the screen. */
export interface Solid extends Circle {
  /** This transform maps the circle to the limb of an ellipsoid. */
  transform?: Matrix;
}

export type Uniforms = Record<string, number | ArrayLike<number>>;

/**
 * This holds what a vertex shader needs to project a point. `shaders/azimuthal.glsl` is an example.
 */
export interface GpuProjection {
  glsl: string;
  /** Moving the camera changes these values, and those of the sheets, and nothing else on the GPU. */
  uniforms(pixelRatio: number): Uniforms;
  /**
   * A map with a seam is drawn once for each of its sheets. Points cannot cross a seam, so they need
   * fewer. See `shaders/sheet.glsl`.
   */
  sheets?(pixelRatio: number, isForPoints: boolean): Sheet[];
  /** The map ends at the boxes that `shaders/clip.glsl` reads. */
  isClipped?: boolean;
  /** This is the edge of the world, if that is no circle. The uniform `fromDisc` places it. */
  contour?: Contour;
}

export interface Sheet {
  uniforms: Uniforms;
  /** Tests whether some of a bounding cap may show in this sheet. */
  shows(caps: Caps, index: number): boolean;
}

/** A contour is some closed rings, along which a disc layer is drawn. */
export interface Contour {
  /** Equal contours have the same key. */
  key: string;
  /** Each point has its x and y, and the direction that is outwards there. */
  points: number[][];
  /** This holds the index of the point that follows each. */
  next: number[];
  /** These triangles fill the rings. A circle needs none. */
  triangles?: number[];
}
