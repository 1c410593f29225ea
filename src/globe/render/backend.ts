import { GpuRenderer } from "../../gl/renderer.ts";
import { layersOf } from "../../layers/draw-order.ts";
import type { Layer } from "../../layers/layer.ts";
import type { HighlightTarget, Picture, Renderer } from "../../layers/renderer.ts";
import type { Drawing } from "../../scene/compile/drawing.ts";
import { overlayMarkup } from "../../svg/overlay.ts";
import { SvgRenderer } from "../../svg/renderer.ts";
import type { Camera } from "../../view/camera.ts";
import type { ViewerDom } from "../viewer-dom.ts";

/** More dots and arcs than this would take the SVG renderer longer than the GPU takes to return. */
const MAX_STAND_IN_ITEMS = 50_000;

/** Puts a drawing on the stage: with the GPU where it can, and with the SVG renderer where not. */
export class RenderBackend {
  private readonly svg: SvgRenderer;
  private gpu: GpuRenderer | undefined;
  /** The GPU has what the drawing needs. */
  private isOnGpu = false;
  private isLost = false;
  private drawing!: Drawing;
  private lastPicture: Picture | undefined;

  constructor(private readonly dom: ViewerDom) {
    this.svg = new SvgRenderer(dom);
  }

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
    this.gpu?.hide();
    this.gpu?.destroy();
    this.gpu = undefined;
    this.isOnGpu = false;
  }

  /** Loads the least that a drawing needs before it can be shown. */
  async prepare(drawing: Drawing): Promise<void> {
    await Promise.all([
      this.svg.load(layersOf(drawing.panels), 0),
      this.upload(gpuLayersOf(drawing), 0),
    ]);
  }

  show(drawing: Drawing): void {
    const { gpu } = this;
    const layers = gpuLayersOf(drawing);
    this.drawing = drawing;
    this.isOnGpu = !!gpu && !gpu.isLost && gpu.isLoaded(layers, 0);
    gpu?.keepOnly(layers);
  }

  /** Returns the load that a picture needs next, or nothing if it has all its detail. */
  nextLoadFor(picture: Picture): (() => Promise<void>) | undefined {
    const { gpu, drawing } = this;
    if (gpu && !gpu.isLost && !this.isOnGpu) {
      return async () => {
        await this.prepare(drawing);
        if (this.drawing === drawing) this.show(drawing);
      };
    }
    const renderer = this.rendererFor(picture);
    for (const panel of picture.panels) {
      const [layers, scale] = [layersOf([panel]), panel.camera.projection.finestPxPerRad];
      if (renderer.isLoaded(layers, scale)) continue;
      return () => (renderer === gpu ? this.upload(layers, scale) : renderer.load(layers, scale));
    }
    return undefined;
  }

  rendererFor(picture: Picture): Renderer {
    return this.isOnGpu && this.gpu?.canDraw(picture) ? this.gpu : this.svg;
  }

  draw(picture: Picture, pixelRatio: number, highlight: HighlightTarget | undefined): void {
    const renderer = this.isTooSlowToStandIn() ? undefined : this.rendererFor(picture);
    for (const other of [this.gpu, this.svg]) if (other !== renderer) other?.hide();
    renderer?.draw(picture, pixelRatio, highlight);
    if (picture !== this.lastPicture) this.dom.write("text", overlayMarkup(this.drawing, picture));
    this.lastPicture = picture;
  }

  private isTooSlowToStandIn(): boolean {
    const isAwaitingGpu = this.isLost || (!!this.gpu && !this.isOnGpu);
    return isAwaitingGpu && itemCountOf(gpuLayersOf(this.drawing)) > MAX_STAND_IN_ITEMS;
  }

  /** What fails because the context went meanwhile is no fault, and is done again when it is back. */
  private async upload(layers: Layer[], pxPerRad: number): Promise<void> {
    const { gpu } = this;
    await gpu?.load(layers, pxPerRad).catch((error) => {
      if (gpu === this.gpu && !gpu.isLost) throw error;
    });
  }
}

/** The GPU does not draw facets, so their geometry is not uploaded. */
function gpuLayersOf({ scene, panels }: Drawing): Layer[] {
  return scene.facet ? [] : layersOf(panels);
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
