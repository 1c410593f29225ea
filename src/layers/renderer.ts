import type { Level } from "../geo/lod/level.ts";
import type { LodPyramid } from "../geo/lod/pyramid.ts";
import type { Color } from "../scales/color.ts";
import type { Camera } from "../view/camera.ts";
import type { Viewport } from "../view/viewport.ts";
import type { CompiledMark } from "./draw-order.ts";
import type { Target } from "./highlight.ts";
import type { Layer } from "./layer.ts";

/** A panel is one view of the world. It is either the whole picture or one facet. */
export interface Panel {
  marks: CompiledMark[];
  camera: Camera;
  /** A facet has this written above it. */
  label?: string;
}

/** A picture is all that a renderer is told about one frame. */
export interface Picture {
  viewport: Viewport;
  panels: Panel[];
  /** These small panels, such as a locator, lie over the others. The pointer passes through them. */
  insets: Panel[];
  background: Color;
  /** The feature under the pointer is tinted and outlined in this colour. */
  highlightColor: Color;
  /** While the projection changes, these are the cameras that the panels had, and how far they have come. */
  morph?: { from: Camera[]; fraction: number };
}

/** This is a feature together with the camera of the panel in which it is highlighted. */
export interface HighlightTarget extends Target {
  camera: Camera;
}

/** These say how one frame is drawn. */
export interface FrameOptions {
  pixelRatio: number;
  highlight?: HighlightTarget;
  /** The device is missing frames, so this one may be up to two pixels out. */
  isCoarse?: boolean;
  isAtRest?: boolean;
}

/**
 * Draws pictures on the screen. `GpuRenderer` and `SvgRenderer` implement this. Neither draws text,
 * which the viewer lays over both as SVG.
 */
export interface Renderer {
  canDraw(picture: Picture): boolean;
  /** Loads what some layers need for a camera. Without one, it loads what a first frame needs. */
  load(layers: Layer[], camera?: Camera): Promise<void>;
  isLoaded(layers: Layer[], camera?: Camera): boolean;
  /** Returns the level that it draws for a camera: the right one, or the nearest that is loaded. */
  levelOf(pyramid: LodPyramid, camera: Camera): Level | undefined;
  /** What a first frame needs must be loaded. Deferred layers are left out until they are. */
  draw(picture: Picture, options: FrameOptions): void;
  /** Takes its picture off the screen, so that the other renderer's can show. */
  hide(): void;
}
