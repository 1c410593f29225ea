import type { Level } from "../../geo/lod/level.ts";
import type { LodPyramid } from "../../geo/lod/pyramid.ts";
import { GpuRenderer } from "../../gl/renderer.ts";
import type { Layer } from "../../layers/layer.ts";
import { annotationsMarkup } from "../../layout/annotations.ts";
import type { PlacedPanel } from "../../layout/panels.ts";
import { placeText } from "../../layout/text/place-text.ts";
import { type Drawing, layersOf, pyramidsOf } from "../../scene/compile/compile.ts";
import { parent } from "../../svg/markup.ts";
import { SvgRenderer } from "../../svg/renderer.ts";
import { textMarkup } from "../../svg/text.ts";
import type { Camera } from "../../view/camera.ts";
import type { Viewport } from "../../view/viewport.ts";
import type { Hit } from "../pick/pick.ts";
import type { ViewerDom } from "../viewer-dom.ts";

/** More dots and arcs than this would take the SVG renderer longer than the GPU takes to return. */
const MAX_STAND_IN_ITEMS = 50_000;

/** Puts a drawing on the stage: with the GPU where it can, and with the SVG renderer where not. */
export class RenderBackend {
  private readonly vector = new SvgRenderer();
  private gpu: GpuRenderer | undefined;
  /** What the GPU has been made ready for. */
  private onGpu: Drawing | undefined;
  private isLost = false;
  private drawing!: Drawing;
  private lastPicture: unknown[] = [];

  constructor(private readonly dom: ViewerDom) {}

  /** Returns why there is no GPU, if there is none. */
  startGpu(camera: Camera): string | undefined {
    try {
      this.gpu = new GpuRenderer(this.dom.canvas);
      this.gpu.warmUpShaders(camera);
      return undefined;
    } catch (error) {
      this.stopGpu();
      return error instanceof EvalError
        ? "the page's Content-Security-Policy lacks 'unsafe-eval'."
        : (error as Error).message;
    }
  }

  /** While the context is lost the SVG renderer stands in. Afterwards everything is uploaded anew. */
  outliveContext(camera: () => Camera, onChange: () => void, signal: AbortSignal): void {
    const lose = (event: Event): void => {
      if (!this.gpu) return;
      // This asks for it back.
      event.preventDefault();
      this.stopGpu();
      this.isLost = true;
      onChange();
    };
    const regain = (): void => {
      this.isLost = false;
      this.startGpu(camera());
      onChange();
    };
    this.dom.canvas.addEventListener("webglcontextlost", lose, { signal });
    this.dom.canvas.addEventListener("webglcontextrestored", regain, { signal });
  }

  stopGpu(): void {
    this.gpu?.destroy();
    this.gpu = this.onGpu = undefined;
  }

  /** Loads the least that a drawing needs before it can be shown. */
  async prepare(drawing: Drawing): Promise<void> {
    const layers = layersOf(drawing);
    await Promise.all([
      this.vector.load(layers, 0),
      drawing.scene.facet ? undefined : this.upload(layers, 0),
    ]);
  }

  show(drawing: Drawing): void {
    this.drawing = drawing;
    this.onGpu =
      this.gpu &&
      !this.gpu.isLost &&
      !drawing.scene.facet &&
      this.gpu.geometry.isReady(layersOf(drawing))
        ? drawing
        : undefined;
    if (this.onGpu) this.gpu?.show(drawing);
    else this.gpu?.geometry.keepOnly(drawing.scene.facet ? [] : layersOf(drawing));
  }

  /** What loads the finer detail that some panels need, or nothing if they have it. */
  refinementFor(panels: PlacedPanel[]): (() => Promise<void>) | undefined {
    const { gpu, drawing } = this;
    if (gpu && !gpu.isLost && !this.onGpu && !drawing.scene.facet)
      return () =>
        this.prepare(drawing).then(() =>
          this.drawing === drawing ? this.show(drawing) : undefined,
        );
    for (const panel of panels) {
      const [layers, scale] = [layersOf({ panels: [panel] }), panel.camera.finestPxPerRad];
      const store = this.gpuFor(panel.camera)?.geometry;
      if (!(store ?? this.vector).isLoaded(layers, scale))
        return () => (store ? this.upload(layers, scale) : this.vector.load(layers, scale));
    }
    return undefined;
  }

  /** The level that is on the screen. */
  levelOf(pyramid: LodPyramid, camera: Camera): Level {
    const scale = camera.finestPxPerRad;
    return (
      this.gpuFor(camera)?.geometry.levelsOf(pyramid).best(scale).level ??
      this.vector.levelOf(pyramid, scale)
    );
  }

  draw(
    panels: PlacedPanel[],
    viewport: Viewport,
    pixelRatio: number,
    hovered: Hit | undefined,
  ): void {
    const { drawing, dom, vector } = this;
    const [{ camera }] = panels;
    const gpu = this.gpuFor(camera);
    dom.canvas.style.display = gpu ? "block" : "none";
    gpu?.draw(camera, pixelRatio, hovered);

    // A hover alone changes only the highlight, and the picture is slow to write.
    const levels = panels.flatMap((panel) =>
      pyramidsOf(layersOf({ panels: [panel] })).map((pyramid) =>
        this.levelOf(pyramid, panel.camera),
      ),
    );
    const picture = [drawing, gpu, panels, ...levels];
    if (picture.some((part, i) => part !== this.lastPicture[i])) {
      const isAwaitingGpu = (this.isLost || (this.gpu && !this.onGpu)) && !drawing.scene.facet;
      const isTooSlow = isAwaitingGpu && itemCountOf(layersOf(drawing)) > MAX_STAND_IN_ITEMS;
      dom.write("picture", gpu || isTooSlow ? "" : vector.picture(drawing, panels));
      dom.write(
        "text",
        panels.map((panel) => textOf(drawing, panel, viewport)).join("") +
          annotationsMarkup(drawing, panels, viewport),
      );
    }
    this.lastPicture = picture;
    dom.write(
      "highlight",
      hovered && !gpu ? vector.highlight(drawing, hovered, hovered.camera) : "",
    );
  }

  /** What fails because the context went meanwhile is no fault, and is done again when it is back. */
  private async upload(layers: Layer[], pxPerRad: number): Promise<void> {
    const { gpu } = this;
    await gpu?.geometry.load(layers, pxPerRad).catch((error) => {
      if (gpu === this.gpu && !gpu.isLost) throw error;
    });
  }

  private gpuFor(camera: Camera): GpuRenderer | undefined {
    return this.onGpu && !camera.plot ? this.gpu : undefined;
  }
}

function itemCountOf(layers: Layer[]): number {
  const counts = layers.map((layer) =>
    layer.kind === "symbol"
      ? layer.symbols.features
      : layer.kind === "curve"
        ? layer.curves.features
        : [],
  );
  return counts.reduce((sum, { length }) => sum + length, 0);
}

function textOf(drawing: Drawing, panel: PlacedPanel, viewport: Viewport): string {
  const groups = [...placeText(drawing, panel, viewport)].reverse().map(([layer, labels]) => {
    const { shared, elements } = textMarkup({ ...layer, features: undefined }, labels);
    return parent("g", shared, elements);
  });
  return groups.join("");
}
