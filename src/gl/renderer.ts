import type { Regl } from "regl";
import { featureCap, type Level } from "../geo/lod/level.ts";
import { distanceToCenter } from "../geo/sphere/cap.ts";
import { highlightPaint, highlightStyle, type Target } from "../layers/highlight.ts";
import type { DiscLayer, Layer, PaintedLayer } from "../layers/layer.ts";
import { borderStrokes, curveStrokes, lineStrokes } from "../layers/strokes.ts";
import { channelsOf } from "../scales/color.ts";
import { type Drawing, layersOf } from "../scene/compile/compile.ts";
import { type Camera, discDistance } from "../view/camera.ts";
import { command, HORIZON_DEPTH } from "./command.ts";
import { createContext, destroyContext } from "./context.ts";
import { DashPainter } from "./dash-painter.ts";
import { DiscPainter } from "./disc-painter.ts";
import { GeometryStore } from "./geometry-store.ts";
import { type Selection, ShapePainter } from "./shape-painter.ts";
import { createStyle, destroyStyle, type Style } from "./style.ts";
import { CAMERA_UNIFORMS, type CameraUniforms, cameraUniforms } from "./uniforms.ts";

/** Too small and faint to leave a trace. */
const WARM_UP_DISC: DiscLayer = {
  kind: "disc",
  name: "rehearsal",
  stops: [0, 1e-6].map((radius) => ({ radius, color: 1 })),
};

/** Draws a drawing on a canvas. */
export class GpuRenderer {
  readonly geometry: GeometryStore;
  private readonly regl: Regl;
  private readonly discs: DiscPainter;
  private readonly shapes: ShapePainter;
  private dashes: DashPainter | undefined;
  private readonly withCamera;
  private styles = new Map<Layer | "highlight", Style>();
  private layers: Layer[] = [];
  private background = [0, 0, 0, 0];

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.regl = createContext(canvas);
    this.geometry = new GeometryStore(this.regl);
    this.discs = new DiscPainter(this.regl);
    this.shapes = new ShapePainter(this.regl);
    this.withCamera = command<CameraUniforms>(this.regl, (from) => ({
      uniforms: Object.fromEntries(
        CAMERA_UNIFORMS.map((name) => [name, from((values) => values[name])]),
      ),
    }));
  }

  /** True a little before the canvas says so. */
  get isLost(): boolean {
    return this.regl._gl.isContextLost();
  }

  /** Has the driver get ready while the geometry is still on its way. */
  warmUpShaders(camera: Camera): void {
    this.withCamera(cameraUniforms(camera, 1), () => {
      this.discs.paint(WARM_UP_DISC, 1);
      this.shapes.warmUpShaders();
    });
    // A driver may put off drawing until the result is used.
    this.regl.texture({ copy: true, width: 1, height: 1 }).destroy();
    this.regl._gl.flush();
  }

  /** Switches to a drawing whose coarsest levels are loaded, and frees what it does not use. */
  show(drawing: Drawing): void {
    for (const layer of this.layers)
      if (layer.kind === "disc")
        for (const disc of [layer, layer.onMap ?? layer]) this.discs.forget(disc);
    for (const style of this.styles.values()) destroyStyle(style);

    this.layers = layersOf(drawing);
    const [red, green, blue, alpha] = channelsOf(drawing.background);
    this.background = [red * alpha, green * alpha, blue * alpha, alpha];
    this.styles = new Map([["highlight", createStyle(this.regl, highlightPaint(drawing.theme))]]);
    for (const layer of this.layers)
      if (layer.kind !== "disc" && layer.kind !== "text")
        this.styles.set(layer, createStyle(this.regl, layer));
    this.geometry.keepOnly(this.layers);
  }

  draw(camera: Camera, pixelRatio: number, highlighted: Target | undefined): void {
    const { regl, canvas } = this;
    const [width, height] = [camera.width, camera.height].map((side) =>
      Math.max(1, Math.round(side * pixelRatio)),
    );
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    regl.poll();
    regl.clear({
      color: this.background as [number, number, number, number],
      depth: HORIZON_DEPTH,
      stencil: 0,
    });
    this.withCamera(cameraUniforms(camera, pixelRatio), () => {
      for (const layer of this.layers) {
        this.paint(layer, camera, pixelRatio);
        if (highlighted?.layer === layer && layer.kind !== "text")
          this.highlight(highlighted, layer, camera, pixelRatio);
      }
    });
  }

  destroy(): void {
    this.geometry.keepOnly([]);
    destroyContext(this.regl);
  }

  private paint(layer: Layer, camera: Camera, pixelRatio: number): void {
    if (layer.kind === "text") return;
    if (layer.kind === "disc") {
      const disc = camera.isSolid ? layer : layer.onMap;
      if (disc && !surroundsFrame(disc, camera)) this.discs.paint(disc, pixelRatio);
      return;
    }
    const style = this.styles.get(layer) as Style;
    const { dashPx } = layer;
    if (!dashPx || layer.kind === "symbol") {
      this.paintSolid(layer, style, camera, pixelRatio);
      return;
    }
    this.dashes ??= new DashPainter(this.regl);
    if (layer.kind === "curve") {
      this.dashes.paint(curveStrokes(layer, camera), style, dashPx, pixelRatio);
      return;
    }
    this.paintSolid(layer, { ...style, stroke: undefined }, camera, pixelRatio);
    const { level } = this.geometry.levelsOf(layer.pyramid).best(camera.finestPxPerRad);
    this.dashes.paint(
      [...borderStrokes(layer, level, camera), ...lineStrokes(layer, level, camera)],
      style,
      dashPx,
      pixelRatio,
    );
  }

  private paintSolid(
    layer: PaintedLayer,
    style: Style,
    camera: Camera,
    pixelRatio: number,
    only?: Target,
  ): void {
    if (layer.kind === "shape") {
      const loaded = this.geometry.levelsOf(layer.pyramid).best(camera.finestPxPerRad);
      this.shapes.paint(
        loaded,
        style,
        camera,
        pixelRatio,
        only && select(loaded.level, only.feature),
      );
    } else {
      this.geometry.painterOf(layer.kind === "symbol" ? layer.symbols : layer.curves)?.(
        style,
        pixelRatio,
        only?.item,
      );
    }
  }

  private highlight(target: Target, layer: PaintedLayer, camera: Camera, pixelRatio: number): void {
    const { fill, stroke } = this.styles.get("highlight") as Style;
    const { isTinted, strokeWidthPx } = highlightStyle(layer, target.feature);
    this.paintSolid(
      layer,
      { fill: isTinted ? fill : undefined, stroke, strokeWidthPx },
      camera,
      pixelRatio,
      target,
    );
  }
}

/** Whether a disc is a ring, such as the atmosphere, with the whole frame in its hole. */
function surroundsFrame({ stops, outline }: DiscLayer, camera: Camera): boolean {
  const hole = stops[0].radius - ((outline?.widthPx ?? 0) + 1) / camera.radiusPx;
  return [0, camera.width].every((x) =>
    [0, camera.height].every((y) => discDistance(camera, [x, y]) < hole),
  );
}

function select(level: Level, feature: number): Selection {
  const [x, y, z, reach] = featureCap(level, feature);
  return {
    feature,
    isNear: (caps, batch) => distanceToCenter(caps, batch, x, y, z) <= caps[4 * batch + 3] + reach,
  };
}
