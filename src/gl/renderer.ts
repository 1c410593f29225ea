import type { Regl } from "regl";
import type { Level } from "../geo/lod/level.ts";
import type { LodPyramid } from "../geo/lod/pyramid.ts";
import { padBox } from "../geo/plane/box.ts";
import { layersOf } from "../layers/draw-order.ts";
import type { Target } from "../layers/highlight.ts";
import { highlightPaint, highlightStyle } from "../layers/highlight.ts";
import type { CurveLayer, DiscLayer, Layer, PaintedLayer, ShapeLayer } from "../layers/layer.ts";
import { discFor, hasWideDashes, isOverlaid } from "../layers/layer.ts";
import type { FrameOptions, Picture, Renderer } from "../layers/renderer.ts";
import type { Color } from "../scales/color.ts";
import { channelsOf } from "../scales/color.ts";
import type { Camera } from "../view/camera.ts";
import { createCamera } from "../view/camera.ts";
import type { Viewport } from "../view/viewport.ts";
import { HORIZON_DEPTH } from "./command.ts";
import { createContext, destroyContext, isSoftware } from "./context.ts";
import { DiscPainter } from "./disc-painter.ts";
import type { DrawContext } from "./draw-context.ts";
import { GeometryStore } from "./geometry-store.ts";
import { PanelScopes } from "./panel-scope.ts";
import { ShapePainter, selectFeature } from "./shape-painter.ts";
import type { Style } from "./style.ts";
import { createStyle, destroyStyle } from "./style.ts";

/** This disc has an opaque part and a blended edge. The canvas is hidden while it shows. */
const WARM_UP_DISC: DiscLayer = {
  kind: "disc",
  name: "warm-up",
  stops: [0, 1e-6].map((radius) => ({ radius, color: 255 })),
};

/** A software GPU is sure to miss frames, so levels up to this size get a coarser copy before any motion. */
const MAX_PRECOARSENED_POINTS = 100_000;

/** Draws pictures on a canvas with WebGL. */
export class GpuRenderer implements Renderer {
  private readonly regl: Regl;
  private readonly geometry: GeometryStore;
  private readonly discs: DiscPainter;
  private readonly shapes: ShapePainter;
  private readonly scopes: PanelScopes;
  private size: { key: string; pixelRatio: number } | undefined;
  /** This caches the style of each layer, and the style of the highlight for each colour. */
  private readonly styles = new Map<PaintedLayer | Color, Style>();

  /** `onLoad` is called whenever more geometry has become ready to draw. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    onLoad: () => void,
  ) {
    this.regl = createContext(canvas);
    this.geometry = new GeometryStore(this.regl, onLoad);
    if (isSoftware(this.regl)) this.geometry.levels.maxCoarsenedPoints = MAX_PRECOARSENED_POINTS;
    this.discs = new DiscPainter(this.regl);
    this.shapes = new ShapePainter(this.regl);
    this.scopes = new PanelScopes(this.regl);
  }

  /** This becomes true shortly before the canvas reports that its context is lost. */
  get isLost(): boolean {
    return this.regl._gl.isContextLost();
  }

  /** Compiles the common shaders while the geometry loads. */
  warmUpShaders(camera: Camera): void {
    // The canvas has its default size until the first frame, and only its own pixels are drawn.
    this.scopes.run(
      createCamera(camera.view, { width: this.canvas.width, height: this.canvas.height }),
      { pixelRatio: 1 },
      (context) => {
        this.discs.paint(WARM_UP_DISC, context);
        this.shapes.warmUpShaders(context);
      },
    );
    // A driver may delay drawing until the result is used, so one pixel is copied here.
    this.regl.texture({ copy: true, width: 1, height: 1 }).destroy();
    this.regl._gl.flush();
  }

  canDraw({ panels }: Picture): boolean {
    return panels.every(({ camera }) => camera.projection.gpu);
  }

  load(layers: Layer[], camera?: Camera): Promise<void> {
    return this.geometry.load(layers, camera);
  }

  isLoaded(layers: Layer[], camera?: Camera): boolean {
    return this.geometry.isLoaded(layers, camera);
  }

  levelOf(pyramid: LodPyramid, camera: Camera): Level | undefined {
    return this.geometry.levels.best(pyramid, camera)?.level;
  }

  draw(
    { viewport, panels, insets, background, highlightColor }: Picture,
    asked: FrameOptions,
  ): void {
    const { regl, canvas } = this;
    const options = { ...asked, pixelRatio: this.resize(viewport, asked.pixelRatio) };
    const { highlight } = options;
    canvas.style.display = "block";
    regl.poll();
    const [red, green, blue, alpha] = channelsOf(background);
    regl.clear({
      color: [red * alpha, green * alpha, blue * alpha, alpha],
      depth: HORIZON_DEPTH,
      stencil: 0,
    });
    for (const panel of [...panels, ...insets]) {
      this.scopes.run(panel.camera, options, (context) => {
        for (const layer of layersOf([panel])) {
          if (isOverlaid(layer)) continue;
          // As in an export, a wide line reaches a little way out of its facet.
          if (panels.length > 1 && layer.kind !== "disc" && layer.strokeWidthPx > 1)
            context.within(padBox(panel.camera.box, 0.75 * layer.strokeWidthPx), () =>
              this.paint(layer, context),
            );
          else this.paint(layer, context);
          if (highlight?.layer === layer && highlight.camera === panel.camera)
            this.paintHighlight(layer, highlight, highlightColor, context);
        }
      });
    }
  }

  hide(): void {
    this.canvas.style.display = "none";
  }

  /** Frees whatever these layers do not use. */
  keepOnly(layers: Layer[], panelCount: number): void {
    for (const [key, style] of this.styles) {
      if (typeof key !== "number" && layers.includes(key)) continue;
      destroyStyle(style);
      this.styles.delete(key);
    }
    this.discs.keepOnly(layers);
    this.geometry.keepOnly(layers, panelCount);
  }

  destroy(): void {
    this.geometry.keepOnly([], 0);
    destroyContext(this.regl);
  }

  /**
   * Sizes the canvas, and returns its pixel ratio. A browser may give a smaller drawing buffer than was
   * asked for, and the ratio is then lowered until the whole canvas fits in one.
   */
  private resize(viewport: Viewport, askedRatio: number): number {
    const {
      canvas,
      regl: { _gl: gl },
    } = this;
    const key = String([viewport.width, viewport.height, askedRatio]);
    if (this.size?.key === key) return this.size.pixelRatio;
    let pixelRatio = askedRatio;
    for (let attempt = 0; attempt < 3; attempt++) {
      const [width, height] = [viewport.width, viewport.height].map((side) =>
        Math.max(1, Math.round(side * pixelRatio)),
      );
      Object.assign(canvas, { width, height });
      const share = Math.min(gl.drawingBufferWidth / width, gl.drawingBufferHeight / height);
      if (!(share > 0 && share < 1)) break;
      pixelRatio *= 0.999 * share;
    }
    this.size = { key, pixelRatio };
    return pixelRatio;
  }

  private styleOf(key: PaintedLayer | Color): Style {
    const style =
      this.styles.get(key) ??
      createStyle(this.regl, typeof key === "number" ? highlightPaint(key) : key);
    this.styles.set(key, style);
    return style;
  }

  private paint(layer: DiscLayer | PaintedLayer, context: DrawContext): void {
    if (layer.kind === "disc") {
      const disc = discFor(layer, context.camera.projection);
      if (disc) this.discs.paint(disc, context);
    } else if (context.isAtRest && layer.kind !== "symbol" && hasWideDashes(layer)) {
      this.paintExactDashes(layer, context);
    } else {
      this.paintSolid(layer, this.styleOf(layer), context);
    }
  }

  private paintExactDashes(layer: ShapeLayer | CurveLayer, context: DrawContext): void {
    const style = this.styleOf(layer);
    this.paintSolid(layer, { ...style, stroke: undefined }, context);
    const level = layer.kind === "shape" ? this.levelOf(layer.pyramid, context.camera) : undefined;
    this.geometry.dashPainter?.paint(layer, level, style, context);
  }

  private paintSolid(layer: PaintedLayer, style: Style, context: DrawContext, only?: Target): void {
    if (layer.kind === "shape") {
      const [loaded, mask] = [layer.pyramid, layer.mask].map(
        (pyramid) =>
          pyramid && this.geometry.levels.best(pyramid, context.camera, context.isCoarse),
      );
      if (!loaded) return;
      const options = only
        ? { only: selectFeature(loaded.level, only.feature) }
        : { mask, arcClass: layer.arcs?.arcClass, skipsAntialiasing: layer.skipsAntialiasing };
      this.shapes.paint(loaded, style, context, options);
    } else {
      const geometry = layer.kind === "symbol" ? layer.symbols : layer.curves;
      this.geometry.painterOf(geometry, context.camera)?.(style, context, only?.item);
    }
  }

  private paintHighlight(
    layer: PaintedLayer,
    target: Target,
    color: Color,
    context: DrawContext,
  ): void {
    const { fill, stroke } = this.styleOf(color);
    const { isTinted, strokeWidthPx } = highlightStyle(layer, target.feature);
    this.paintSolid(
      layer,
      { fill: isTinted ? fill : undefined, stroke, strokeWidthPx },
      context,
      target,
    );
  }
}
