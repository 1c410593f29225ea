import { GpuRenderer } from "../../gl/renderer.ts";
import { layersOf } from "../../layers/draw-order.ts";
import type { Layer } from "../../layers/layer.ts";
import type { HighlightTarget, Picture, Renderer } from "../../layers/renderer.ts";
import type { Drawing } from "../../scene/compile/drawing.ts";
import { overlayMarkup } from "../../svg/overlay.ts";
import { SvgRenderer } from "../../svg/renderer.ts";
import type { Camera } from "../../view/camera.ts";
import type { ViewerDom } from "../viewer-dom.ts";

/**
 * With more symbols and curves than this, the SVG fallback would take longer to draw than the GPU
 * takes to recover.
 */
const MAX_FALLBACK_ITEMS = 50_000;

/** Renders a drawing with the GPU where it can, and with the SVG renderer otherwise. */
export class RenderBackend {
  private readonly svg: SvgRenderer;
  private gpu: GpuRenderer | undefined;
  /** This is true once the GPU has the data that the drawing needs. */
  private isOnGpu = false;
  private isContextLost = false;
  private drawing!: Drawing;
  private lastPicture: Picture | undefined;

  constructor(private readonly dom: ViewerDom) {
    this.svg = new SvgRenderer(dom);
  }

  /** Starts the GPU renderer. If that fails, it returns the reason. */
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

  /**
   * Handles the loss of the WebGL context. The SVG renderer draws until the context is restored,
   * and then everything is uploaded again.
   */
  handleContextLoss(camera: () => Camera, onChange: () => void, signal: AbortSignal): void {
    const onContextLost = (event: Event): void => {
      if (!this.gpu) return;
      // Preventing the default lets the browser restore the context.
      event.preventDefault();
      this.stopGpu();
      this.isContextLost = true;
      onChange();
    };
    const onContextRestored = (): void => {
      this.isContextLost = false;
      this.startGpu(camera());
      onChange();
    };
    this.dom.canvas.addEventListener("webglcontextlost", onContextLost, { signal });
    this.dom.canvas.addEventListener("webglcontextrestored", onContextRestored, { signal });
  }

  stopGpu(): void {
    this.gpu?.hide();
    this.gpu?.destroy();
    this.gpu = undefined;
    this.isOnGpu = false;
  }

  /** Loads the minimum that a drawing needs before it can be shown. */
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
      const [layers, pxPerRad] = [layersOf([panel]), panel.camera.projection.finestPxPerRad];
      if (renderer.isLoaded(layers, pxPerRad)) continue;
      return () =>
        renderer === gpu ? this.upload(layers, pxPerRad) : renderer.load(layers, pxPerRad);
    }
    return undefined;
  }

  rendererFor(picture: Picture): Renderer {
    return this.isOnGpu && this.gpu?.canDraw(picture) ? this.gpu : this.svg;
  }

  draw(picture: Picture, pixelRatio: number, highlight: HighlightTarget | undefined): void {
    const renderer = this.isFallbackTooSlow() ? undefined : this.rendererFor(picture);
    for (const other of [this.gpu, this.svg]) if (other !== renderer) other?.hide();
    renderer?.draw(picture, pixelRatio, highlight);
    if (picture !== this.lastPicture) this.dom.write("text", overlayMarkup(this.drawing, picture));
    this.lastPicture = picture;
  }

  private isFallbackTooSlow(): boolean {
    const isAwaitingGpu = this.isContextLost || (!!this.gpu && !this.isOnGpu);
    return isAwaitingGpu && itemCountOf(gpuLayersOf(this.drawing)) > MAX_FALLBACK_ITEMS;
  }

  /**
   * Uploads layers to the GPU. It ignores a failure that a lost context caused, because the upload
   * is repeated when the context is restored.
   */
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
