import type { BoundingBox, DefaultContext, DrawCommand, Regl } from "regl";
import type { Level } from "../geo/lod/level.ts";
import type { LodPyramid } from "../geo/lod/pyramid.ts";
import { layersOf } from "../layers/draw-order.ts";
import type { Target } from "../layers/highlight.ts";
import { highlightPaint, highlightStyle } from "../layers/highlight.ts";
import type { CurveLayer, DiscLayer, Layer, PaintedLayer, ShapeLayer } from "../layers/layer.ts";
import { discFor, isOverlaid } from "../layers/layer.ts";
import type { HighlightTarget, Picture, Renderer } from "../layers/renderer.ts";
import { borderStrokes, curveStrokes, lineStrokes } from "../layers/strokes.ts";
import type { Color } from "../scales/color.ts";
import { channelsOf } from "../scales/color.ts";
import type { Camera } from "../view/camera.ts";
import { createCamera } from "../view/camera.ts";
import type { GpuProjection } from "../view/projection/projection.ts";
import { command, HORIZON_DEPTH } from "./command.ts";
import { createContext, destroyContext } from "./context.ts";
import { DashPainter } from "./dash-painter.ts";
import { DiscPainter } from "./disc-painter.ts";
import type { DrawContext } from "./draw-context.ts";
import { GeometryStore } from "./geometry-store.ts";
import { ShapePainter, selectFeature } from "./shape-painter.ts";
import type { Style } from "./style.ts";
import { createStyle, destroyStyle } from "./style.ts";

/** This disc is too small and too faint to be visible. */
const WARM_UP_DISC: DiscLayer = {
  kind: "disc",
  name: "warm-up",
  stops: [0, 1e-6].map((radius) => ({ radius, color: 1 })),
};

interface CameraProps {
  uniforms: ReturnType<GpuProjection["uniforms"]>;
  /** This is the panel in device pixels, from the lower left. */
  box: BoundingBox;
}

/** Draws pictures on a canvas with WebGL. */
export class GpuRenderer implements Renderer {
  private readonly regl: Regl;
  private readonly geometry: GeometryStore;
  private readonly discs: DiscPainter;
  private readonly shapes: ShapePainter;
  private dashes: DashPainter | undefined;
  /** Each projection's GLSL has a command that sets its uniforms. */
  private readonly cameraScopes = new Map<string, DrawCommand<DefaultContext, CameraProps>>();
  /** This caches the style of each layer, and the style of the highlight for each colour. */
  private readonly styles = new Map<PaintedLayer | Color, Style>();

  /** `onLoad` is called whenever more geometry has become ready to draw. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    onLoad: () => void,
  ) {
    this.regl = createContext(canvas);
    this.geometry = new GeometryStore(this.regl, onLoad);
    this.discs = new DiscPainter(this.regl);
    this.shapes = new ShapePainter(this.regl);
  }

  /** This becomes true shortly before the canvas reports that its context is lost. */
  get isLost(): boolean {
    return this.regl._gl.isContextLost();
  }

  /** Compiles the common shaders while the geometry loads. */
  warmUpShaders(camera: Camera): void {
    // The canvas has its default size until the first frame, and only its own pixels are drawn.
    this.withCamera(
      createCamera(camera.view, { width: this.canvas.width, height: this.canvas.height }),
      1,
      (context) => {
        this.discs.paint(WARM_UP_DISC, context);
        this.shapes.warmUpShaders(context);
      },
    );
    // A driver may delay drawing until the result is used, so one pixel is copied here.
    this.regl.texture({ copy: true, width: 1, height: 1 }).destroy();
    this.regl._gl.flush();
  }

  /** The GPU draws one panel, and its insets, if its projection has GLSL. */
  canDraw({ panels }: Picture): boolean {
    return panels.length === 1 && !!panels[0].camera.projection.gpu;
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
    pixelRatio: number,
    highlight?: HighlightTarget,
  ): void {
    const { regl, canvas } = this;
    const [width, height] = [viewport.width, viewport.height].map((side) =>
      Math.max(1, Math.round(side * pixelRatio)),
    );
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    canvas.style.display = "block";
    regl.poll();
    const [red, green, blue, alpha] = channelsOf(background);
    regl.clear({
      color: [red * alpha, green * alpha, blue * alpha, alpha],
      depth: HORIZON_DEPTH,
      stencil: 0,
    });
    for (const panel of [...panels, ...insets]) {
      this.withCamera(panel.camera, pixelRatio, (context) => {
        if (panel !== panels[0]) regl.clear({ depth: HORIZON_DEPTH });
        for (const layer of layersOf([panel])) {
          if (isOverlaid(layer)) continue;
          this.paint(layer, context);
          if (highlight?.layer === layer)
            this.paintHighlight(layer, highlight, highlightColor, context);
        }
      });
    }
  }

  hide(): void {
    this.canvas.style.display = "none";
  }

  /** Frees whatever these layers do not use. */
  keepOnly(layers: Layer[]): void {
    for (const [key, style] of this.styles) {
      if (typeof key !== "number" && layers.includes(key)) continue;
      destroyStyle(style);
      this.styles.delete(key);
    }
    this.discs.keepOnly(layers);
    this.geometry.keepOnly(layers);
  }

  destroy(): void {
    this.geometry.keepOnly([]);
    destroyContext(this.regl);
  }

  private withCamera(
    camera: Camera,
    pixelRatio: number,
    draw: (context: DrawContext) => void,
  ): void {
    const { gpu } = camera.projection;
    if (!gpu) return;
    const [left, top, right, bottom] = camera.box.map((px) => Math.round(px * pixelRatio));
    const box = {
      x: left,
      y: this.canvas.height - bottom,
      width: right - left,
      height: bottom - top,
    };
    const uniforms = { ...gpu.uniforms(pixelRatio), viewportOrigin: [box.x, box.y] };
    const scope =
      this.cameraScopes.get(gpu.glsl) ??
      command<CameraProps>(this.regl, (from) => ({
        viewport: from((props) => props.box),
        scissor: { enable: true, box: from((props) => props.box) },
        uniforms: Object.fromEntries(
          Object.keys(uniforms).map((name) => [name, from((props) => props.uniforms[name])]),
        ),
      }));
    this.cameraScopes.set(gpu.glsl, scope);
    scope({ uniforms, box }, () => draw({ camera, pixelRatio, projectionGlsl: gpu.glsl }));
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
    } else if (layer.dashPx && layer.kind !== "symbol") {
      this.paintDashed(layer, layer.dashPx, context);
    } else {
      this.paintSolid(layer, this.styleOf(layer), context);
    }
  }

  private paintDashed(
    layer: ShapeLayer | CurveLayer,
    dashPx: number[],
    context: DrawContext,
  ): void {
    const { camera } = context;
    const style = this.styleOf(layer);
    this.dashes ??= new DashPainter(this.regl);
    if (layer.kind === "curve") {
      this.dashes.paint(curveStrokes(layer, camera), style, dashPx, context);
      return;
    }
    this.paintSolid(layer, { ...style, stroke: undefined }, context);
    const level = this.levelOf(layer.pyramid, camera);
    if (!level) return;
    const strokes = [...borderStrokes(layer, level, camera), ...lineStrokes(layer, level, camera)];
    this.dashes.paint(strokes, style, dashPx, context);
  }

  private paintSolid(layer: PaintedLayer, style: Style, context: DrawContext, only?: Target): void {
    if (layer.kind === "shape") {
      const [loaded, mask] = [layer.pyramid, layer.mask].map(
        (pyramid) => pyramid && this.geometry.levels.best(pyramid, context.camera),
      );
      if (!loaded) return;
      const options = only
        ? { only: selectFeature(loaded.level, only.feature) }
        : { mask, arcClass: layer.arcs?.arcClass, skipsAntialiasing: layer.skipsAntialiasing };
      this.shapes.paint(loaded, style, context, options);
    } else {
      const geometry = layer.kind === "symbol" ? layer.symbols : layer.curves;
      this.geometry.painterOf(geometry)?.(style, context, only?.item);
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
