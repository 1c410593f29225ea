import type { Regl } from "regl";
import { distanceToCenter } from "../geo/cap.ts";
import type { Detail } from "../geo/detail.ts";
import { featureCap, type Level } from "../geo/level.ts";
import type { DiscLayer, Layer, ShapeLayer } from "../marks/layer.ts";
import { channelsOf, NO_COLOR } from "../scales/color.ts";
import { type Drawing, detailsOf, layersOf } from "../scene/compile.ts";
import type { Camera } from "../view/camera.ts";
import { command } from "./command.ts";
import { createContext, destroyContext } from "./context.ts";
import { DiscPainter } from "./disc-painter.ts";
import { LevelBuffers } from "./level-buffers.ts";
import {
  createStyle,
  destroyStyle,
  type Selection,
  ShapePainter,
  type ShapeStyle,
} from "./shape-painter.ts";
import { CAMERA_UNIFORMS, type CameraUniforms, cameraUniforms } from "./uniforms.ts";

/** A feature of a layer. */
export interface Target {
  layer: ShapeLayer;
  feature: number;
}

const HIGHLIGHT_WIDTH_PX = 1.5;

const CLEAR_DISC: DiscLayer = {
  kind: "disc",
  name: "clear",
  stops: [0, 1].map((radius) => ({ radius, color: NO_COLOR })),
};

/** Draws a drawing on a canvas, and keeps what that takes on the GPU. */
export class Renderer {
  private readonly regl: Regl;
  private readonly discs: DiscPainter;
  private readonly shapes: ShapePainter;
  private readonly withCamera;
  private readonly geometries = new Map<Detail, LevelBuffers>();
  private styles = new Map<Layer | "highlight", ShapeStyle>();
  private layers: Layer[] = [];
  private background = [0, 0, 0, 0];

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.regl = createContext(canvas);
    this.discs = new DiscPainter(this.regl);
    this.shapes = new ShapePainter(this.regl);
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

  /** Loads the levels that a scale needs. At scale 0 those are the coarsest. */
  async load(drawing: Drawing, pxPerRad: number): Promise<void> {
    await Promise.all(
      detailsOf(layersOf(drawing)).map((detail) => this.geometry(detail).load(pxPerRad)),
    );
  }

  isLoaded(pxPerRad: number): boolean {
    return detailsOf(this.layers).every((detail) => this.geometry(detail).has(pxPerRad));
  }

  /** Switches to a drawing whose coarsest levels are loaded, and frees what it does not use. */
  show(drawing: Drawing): void {
    for (const layer of this.layers)
      if (layer.kind === "disc" && layer !== CLEAR_DISC) this.discs.forget(layer);
    for (const style of this.styles.values()) destroyStyle(style);

    const { background, highlight } = drawing.theme;
    this.layers = withOccluder(layersOf(drawing));
    this.background = channelsOf(background);
    const highlightStyle = {
      fill: highlight,
      stroke: (highlight | 255) >>> 0,
      strokeWidthPx: HIGHLIGHT_WIDTH_PX,
    };
    this.styles = new Map([["highlight", createStyle(this.regl, highlightStyle)]]);
    for (const layer of this.layers)
      if (layer.kind === "shape") this.styles.set(layer, createStyle(this.regl, layer));

    const used = detailsOf(this.layers);
    for (const [detail, buffers] of this.geometries) {
      if (used.includes(detail)) continue;
      buffers.destroy();
      this.geometries.delete(detail);
    }
  }

  /** The geometry that a layer is drawn from at present. */
  levelOf(layer: ShapeLayer, camera: Camera): Level {
    return this.geometry(layer.detail).best(camera.pxPerRad).level;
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
        if (layer.kind === "disc") {
          this.discs.paint(layer, pixelRatio, isOccluder(layer));
          continue;
        }
        const loaded = this.geometry(layer.detail).best(camera.pxPerRad);
        this.shapes.paint(loaded, this.styles.get(layer) as ShapeStyle, camera, pixelRatio);
        if (highlighted?.layer !== layer) continue;
        const selection = select(loaded.level, highlighted.feature);
        this.shapes.paint(
          loaded,
          this.styles.get("highlight") as ShapeStyle,
          camera,
          pixelRatio,
          selection,
        );
      }
    });
  }

  destroy(): void {
    for (const buffers of this.geometries.values()) buffers.destroy();
    destroyContext(this.regl);
  }

  private geometry(detail: Detail): LevelBuffers {
    const buffers = this.geometries.get(detail) ?? new LevelBuffers(this.regl, detail);
    this.geometries.set(detail, buffers);
    return buffers;
  }
}

function isOccluder({ stops }: DiscLayer): boolean {
  return stops[0].radius === 0 && stops[stops.length - 1].radius === 1;
}

/** Where no ocean is drawn first, a clear disc hides the far side in its place. */
function withOccluder(layers: Layer[]): Layer[] {
  const first = layers.find((layer) => layer.kind !== "disc" || isOccluder(layer));
  if (first?.kind === "disc") return layers;
  return [CLEAR_DISC, ...layers];
}

function select(level: Level, feature: number): Selection {
  const [x, y, z, reach] = featureCap(level, feature);
  return {
    feature,
    isNear: (caps, batch) => distanceToCenter(caps, batch, x, y, z) <= caps[4 * batch + 3] + reach,
  };
}
