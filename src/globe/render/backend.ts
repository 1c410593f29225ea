import type { Level } from "../../geo/lod/level.ts";
import type { Box } from "../../geo/plane/box.ts";
import { GpuRenderer } from "../../gl/renderer.ts";
import { layersOf } from "../../layers/draw-order.ts";
import type { BoxedLayer, Layer } from "../../layers/layer.ts";
import { isOverlaid, pyramidsOf } from "../../layers/layer.ts";
import { requestFor } from "../../layers/level-request.ts";
import { allOrFirstError, LevelStore } from "../../layers/level-store.ts";
import type { HighlightTarget, Panel, Picture, Renderer } from "../../layers/renderer.ts";
import { hasAnnotations } from "../../layout/panels.ts";
import type { Drawing } from "../../scene/compile/drawing.ts";
import { layersOfDrawing } from "../../scene/compile/drawing.ts";
import type { TextOverlay } from "../../svg/overlay.ts";
import type { SvgRenderer } from "../../svg/renderer.ts";
import type { Camera } from "../../view/camera.ts";
import type { Viewport } from "../../view/viewport.ts";
import type { ViewerDom } from "../viewer-dom.ts";
import type { Load } from "./lod-loader.ts";

/**
 * With more symbols and curves than this, the SVG fallback would take longer to draw than the GPU
 * takes to recover.
 */
const MAX_FALLBACK_ITEMS = 50_000;

/** Renders a drawing with the GPU where it can, and with the SVG renderer otherwise. */
export class RenderBackend {
  /** The code of the SVG renderer is downloaded when a picture first needs it. */
  private svg: SvgRenderer | undefined;
  private gpu: GpuRenderer | undefined;
  /** This is true once the GPU has the data that the drawing needs. */
  private isOnGpu = false;
  private isContextLost = false;
  private drawing!: Drawing;
  /** The SVG renderer draws from these levels, and names are placed by them. */
  private readonly levels: LevelStore<Level>;
  /** The code for text is downloaded when a drawing first has any. */
  private text: TextOverlay | undefined;
  /** The text on the screen was written for this. It is forgotten when more geography loads. */
  private written: { picture: Picture; isAtRest: boolean } | undefined;

  /** `onLoad` is called whenever there is more to draw. */
  constructor(
    private readonly dom: ViewerDom,
    private readonly onLoad: () => void,
  ) {
    this.levels = new LevelStore(
      (level) => level,
      () => {
        this.written = undefined;
        onLoad();
      },
    );
  }

  /** Starts the GPU renderer. If that fails, it returns the reason. */
  startGpu(camera: Camera): string | undefined {
    try {
      this.gpu = new GpuRenderer(this.dom.canvas, this.onLoad);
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

  /** Loads the minimum that a drawing needs before it can be shown. `first` is its first picture. */
  async prepare(drawing: Drawing, first?: Picture): Promise<void> {
    await Promise.all([
      this.levels.load(pyramidsOf(layersOfDrawing(drawing))),
      first && !this.gpu?.canDraw(first) && this.importSvgRenderer(),
      this.upload(gpuLayersOf(drawing)),
      hasText(drawing) && this.importText(),
    ]);
  }

  show(drawing: Drawing): void {
    const { gpu } = this;
    const layers = gpuLayersOf(drawing);
    this.drawing = drawing;
    this.isOnGpu = !!gpu && !gpu.isLost && gpu.isLoaded(layers);
    gpu?.keepOnly(layers);
    this.dom.write("definitions", this.text?.definitions(drawing) ?? "");
    this.levels.keepOnly(pyramidsOf(layersOfDrawing(drawing)), drawing.panels.length);
  }

  /** Returns the load that a picture needs next, or nothing if it has all its detail. */
  nextLoadFor(picture: Picture): Load | undefined {
    const { gpu, drawing } = this;
    if (gpu && !gpu.isLost && !this.isOnGpu) {
      const run = async (): Promise<void> => {
        await this.prepare(drawing);
        if (this.drawing === drawing) this.show(drawing);
      };
      return { key: "", run };
    }
    const renderer = this.rendererFor(picture);
    if (!renderer) return { key: "", run: () => this.importSvgRenderer() };
    const isForGpu = renderer === gpu;
    for (const panel of picture.panels) {
      const [layers, { camera }] = [layersOf([panel]), panel];
      const onGpu = isForGpu ? layers.filter((layer) => !isOverlaid(layer)) : [];
      const onCpu = pyramidsOf(isForGpu ? layers.filter(isOverlaid) : layers);
      if (this.levels.has(onCpu, camera) && (gpu?.isLoaded(onGpu, camera) ?? true)) continue;
      return {
        key: pyramidsOf(layers)
          .map((pyramid) => requestFor(pyramid, camera).key)
          .join(" "),
        run: () => allOrFirstError([this.upload(onGpu, camera), this.levels.load(onCpu, camera)]),
      };
    }
    return undefined;
  }

  /** Returns the boxes of the visible labels, pins or images of one of a panel's layers. */
  boxesOf(layer: BoxedLayer, panel: Panel, viewport: Viewport): { feature: number; box: Box }[] {
    return this.text?.boxesOf(this.drawing, panel, viewport, layer) ?? [];
  }

  rendererFor(picture: Picture): Renderer | undefined {
    return this.isOnGpu && this.gpu?.canDraw(picture) ? this.gpu : this.svg;
  }

  draw(
    picture: Picture,
    pixelRatio: number,
    highlight: HighlightTarget | undefined,
    isAtRest: boolean,
  ): void {
    const renderer = this.isFallbackTooSlow() ? undefined : this.rendererFor(picture);
    for (const other of [this.gpu, this.svg]) if (other !== renderer) other?.hide();
    renderer?.draw(picture, pixelRatio, highlight);
    if (this.written?.picture !== picture || this.written.isAtRest !== isAtRest)
      this.dom.write("text", this.text?.markup(this.drawing, picture, isAtRest) ?? "");
    this.written = { picture, isAtRest };
  }

  private async importSvgRenderer(): Promise<void> {
    const { SvgRenderer } = await import("../../svg/renderer.ts");
    this.svg ??= new SvgRenderer(this.dom, this.levels);
  }

  private async importText(): Promise<void> {
    const { TextOverlay } = await import("../../svg/overlay.ts");
    this.text ??= new TextOverlay(this.levels);
  }

  private isFallbackTooSlow(): boolean {
    const isAwaitingGpu = this.isContextLost || (!!this.gpu && !this.isOnGpu);
    return isAwaitingGpu && itemCountOf(gpuLayersOf(this.drawing)) > MAX_FALLBACK_ITEMS;
  }

  /**
   * Uploads layers to the GPU. It ignores a failure that a lost context caused, because the upload
   * is repeated when the context is restored.
   */
  private async upload(layers: Layer[], camera?: Camera): Promise<void> {
    const { gpu } = this;
    await gpu?.load(layers, camera).catch((error) => {
      if (gpu === this.gpu && !gpu.isLost) throw error;
    });
  }
}

/** The GPU does not draw facets, so their geometry is not uploaded. */
function gpuLayersOf(drawing: Drawing): Layer[] {
  return drawing.panels.length > 1
    ? []
    : layersOfDrawing(drawing).filter((layer) => !isOverlaid(layer));
}

function hasText(drawing: Drawing): boolean {
  return hasAnnotations(drawing) || layersOf(drawing.panels).some(isOverlaid);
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
