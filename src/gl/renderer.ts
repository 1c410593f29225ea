import type { Regl } from "regl";
import { distanceToCenter } from "../geo/cap.ts";
import { featureCap, type Level } from "../geo/level.ts";
import {
  type DiscLayer,
  type Layer,
  type PaintedLayer,
  strokeWidthAt,
  type TextLayer,
} from "../marks/layer.ts";
import { channelsOf, NO_COLOR } from "../scales/color.ts";
import { type Drawing, layersOf } from "../scene/compile.ts";
import { borderStrokes, curveStrokes, lineStrokes } from "../scene/strokes.ts";
import type { Camera } from "../view/camera.ts";
import { command } from "./command.ts";
import { createContext, destroyContext } from "./context.ts";
import { DashPainter } from "./dash-painter.ts";
import { DiscPainter } from "./disc-painter.ts";
import { GeometryStore } from "./geometry-store.ts";
import { type Selection, ShapePainter } from "./shape-painter.ts";
import { createStyle, destroyStyle, type Style } from "./style.ts";
import { CAMERA_UNIFORMS, type CameraUniforms, cameraUniforms } from "./uniforms.ts";

/** A feature of a layer. */
export interface Target {
  layer: PaintedLayer | TextLayer;
  feature: number;
  /** Which of the layer's symbols or curves. */
  item?: number;
}

const HIGHLIGHT_WIDTH_PX = 1.5;

const CLEAR_DISC: DiscLayer = {
  kind: "disc",
  name: "clear",
  stops: [0, 1].map((radius) => ({ radius, color: NO_COLOR })),
};

/** Draws a drawing on a canvas. */
export class Renderer {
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
    this.shapes = new ShapePainter(this.regl, () => {
      this.regl.clear({ depth: 1 });
      this.discs.paint(CLEAR_DISC, 1, true);
    });
    this.withCamera = command<CameraUniforms>(this.regl, (from) => ({
      uniforms: Object.fromEntries(
        CAMERA_UNIFORMS.map((name) => [name, from((values) => values[name])]),
      ),
    }));
  }

  /** Has the driver get ready while the geometry is still on its way. */
  rehearse(camera: Camera): void {
    this.withCamera(cameraUniforms(camera, 1), () => {
      for (const hidesFarSide of [false, true]) this.discs.paint(CLEAR_DISC, 1, hidesFarSide);
      this.shapes.rehearse();
    });
    // A driver may put off drawing until the result is used.
    this.regl.texture({ copy: true, width: 1, height: 1 }).destroy();
    this.regl._gl.flush();
  }

  /** Switches to a drawing whose coarsest levels are loaded, and frees what it does not use. */
  show(drawing: Drawing): void {
    for (const layer of this.layers)
      if (layer.kind === "disc" && layer !== CLEAR_DISC) this.discs.forget(layer);
    for (const style of this.styles.values()) destroyStyle(style);

    const { highlight } = drawing.theme;
    this.layers = withOccluder(layersOf(drawing));
    const [red, green, blue, alpha] = channelsOf(drawing.background);
    this.background = [red * alpha, green * alpha, blue * alpha, alpha];
    const highlighted = {
      fill: highlight,
      stroke: (highlight | 255) >>> 0,
      strokeWidthPx: HIGHLIGHT_WIDTH_PX,
    };
    this.styles = new Map([["highlight", createStyle(this.regl, highlighted)]]);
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
      depth: 1,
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
      this.discs.paint(layer, pixelRatio, isOccluder(layer));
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
    const { level } = this.geometry.levelsOf(layer.detail).best(camera.pxPerRad);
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
      const loaded = this.geometry.levelsOf(layer.detail).best(camera.pxPerRad);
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
    const strokeWidthPx = Math.max(HIGHLIGHT_WIDTH_PX, strokeWidthAt(layer, target.feature) + 0.5);
    // A tint would change what a colour says.
    const isTinted = layer.features?.describe(target.feature).value === undefined;
    this.paintSolid(
      layer,
      { fill: isTinted ? fill : undefined, stroke, strokeWidthPx },
      camera,
      pixelRatio,
      target,
    );
  }
}

function isOccluder({ stops }: DiscLayer): boolean {
  return stops[0].radius === 0 && stops[stops.length - 1].radius === 1;
}

/** Where no ocean is drawn first, a clear disc hides the far side in its place. */
function withOccluder(layers: Layer[]): Layer[] {
  const first = layers.find((layer) => layer.kind !== "disc" || isOccluder(layer));
  return first?.kind === "disc" ? layers : [CLEAR_DISC, ...layers];
}

function select(level: Level, feature: number): Selection {
  const [x, y, z, reach] = featureCap(level, feature);
  return {
    feature,
    isNear: (caps, batch) => distanceToCenter(caps, batch, x, y, z) <= caps[4 * batch + 3] + reach,
  };
}
