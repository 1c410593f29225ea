import type { Level } from "../../geo/lod/level.ts";
import type { LodPyramid } from "../../geo/lod/pyramid.ts";
import type { Box } from "../../geo/plane/box.ts";
import { ShaderError } from "../../gl/context.ts";
import { GpuRenderer } from "../../gl/renderer.ts";
import { layersOf } from "../../layers/draw-order.ts";
import type { BoxedLayer, Layer } from "../../layers/layer.ts";
import { isOverlaid, pyramidsOf } from "../../layers/layer.ts";
import { requestFor } from "../../layers/level-request.ts";
import { allOrFirstError, LevelStore } from "../../layers/level-store.ts";
import type { FrameOptions, Panel, Picture, Renderer } from "../../layers/renderer.ts";
import { hasAnnotations } from "../../layout/panels.ts";
import type { Drawing } from "../../scene/compile/drawing.ts";
import { layersOfDrawing } from "../../scene/compile/drawing.ts";
import type { SvgRenderer } from "../../svg/renderer.ts";
import type { Camera } from "../../view/camera.ts";
import type { Viewport } from "../../view/viewport.ts";
import type { ViewerDom } from "../viewer-dom.ts";
import type { Load } from "./lod-loader.ts";
import type { TextOverlay } from "./overlay.ts";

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
  /** The code for a change of projection is downloaded for the first. */
  private morph: typeof import("./morph.ts") | undefined;
  /** The text on the screen was written for this. It is forgotten when more geography loads. */
  private written: { picture: Picture; isAtRest: boolean } | undefined;

  /** `onLoad` is called whenever there is more to draw, and `onGpuFailure` with the reason if the GPU cannot. */
  constructor(
    private readonly dom: ViewerDom,
    private readonly onLoad: () => void,
    private readonly onGpuFailure: (reason: string) => void,
  ) {
    this.levels = new LevelStore(
      (level) => level,
      () => {
        this.written = undefined;
        onLoad();
      },
    );
  }

  startGpu(camera: Camera): void {
    try {
      this.gpu = new GpuRenderer(this.dom.canvas, this.onLoad);
      this.gpu.warmUpShaders(camera);
    } catch (error) {
      this.giveUpGpu(error);
    }
  }

  private giveUpGpu(error: unknown): void {
    this.stopGpu();
    this.onGpuFailure(
      error instanceof EvalError
        ? "the page's Content-Security-Policy lacks 'unsafe-eval'."
        : (error as Error).message,
    );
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
      first && this.importRendererFor(first),
      this.upload(gpuLayersOf(drawing)),
      hasText(drawing) && this.importText(),
    ]);
  }

  /** Loads what the GPU needs to morph between two pictures. Resolves to whether it can. */
  async prepareMorph(from: Picture, to: Picture): Promise<boolean> {
    await Promise.all([from, to].map((picture) => this.importRendererFor(picture)));
    if (![from, to].every((picture) => this.gpu?.canDraw(picture))) return false;
    const morph = await import("./morph.ts");
    const layers = gpuLayersOf(this.drawing);
    // Curves are drawn in their form for a flat map all the way.
    const { camera } =
      [...to.panels, ...from.panels].find((panel) => panel.camera.projection.gpu?.sheets) ??
      to.panels[0];
    await Promise.all([
      this.upload(morph.morphLayers(layers)),
      this.upload(
        layers.filter(({ kind }) => kind === "curve"),
        camera,
      ),
    ]);
    this.morph = morph;
    return true;
  }

  show(drawing: Drawing): void {
    const { gpu } = this;
    const layers = gpuLayersOf(drawing);
    this.drawing = drawing;
    this.isOnGpu = !!gpu && !gpu.isLost && gpu.isLoaded(layers);
    gpu?.keepOnly(layers, drawing.panels.length);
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
    if (!renderer) return { key: "", run: () => this.importRendererFor(picture) };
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

  /** Returns the renderer that draws a picture, unless its code has yet to be loaded. */
  rendererFor(picture: Picture): Renderer | undefined {
    if (this.isOnGpu && this.gpu?.canDraw(picture)) return this.gpu;
    return this.isOnGpu && suitsGpu(picture) ? undefined : this.svg;
  }

  /** Returns the level that is on the screen at rest, for picking. */
  levelOf(pyramid: LodPyramid, picture: Picture, camera: Camera): Level | undefined {
    return (this.rendererFor(picture) ?? this.gpu)?.levelOf(pyramid, camera);
  }

  draw(picture: Picture, options: FrameOptions): void {
    const { isAtRest = false } = options;
    const renderer = this.rendererFor(picture);
    // The last frame stays until a new projection's code has come.
    if (!renderer && this.isOnGpu) return;
    const shown = this.isFallbackTooSlow() ? undefined : renderer;
    for (const other of [this.gpu, this.svg]) if (other !== shown) other?.hide();
    try {
      shown?.draw((shown === this.gpu && this.morph?.morphedPicture(picture)) || picture, options);
    } catch (error) {
      // A program is linked when it is first needed, which can be long after the first frame.
      if (!(error instanceof ShaderError)) throw error;
      this.giveUpGpu(error);
      this.onLoad();
    }
    if (this.written?.picture !== picture || this.written.isAtRest !== isAtRest)
      this.text?.draw(this.drawing, picture, isAtRest);
    this.written = { picture, isAtRest };
  }

  private async importRendererFor(picture: Picture): Promise<void> {
    if (this.gpu && !this.gpu.isLost && suitsGpu(picture)) {
      await Promise.all(picture.panels.map(({ camera }) => camera.projection.loadGpu?.()));
      return;
    }
    const { SvgRenderer } = await import("../../svg/renderer.ts");
    this.svg ??= new SvgRenderer(this.dom, this.levels);
  }

  private async importText(): Promise<void> {
    const { TextOverlay } = await import("./overlay.ts");
    this.text ??= new TextOverlay(this.dom, this.levels);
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

function gpuLayersOf(drawing: Drawing): Layer[] {
  return layersOfDrawing(drawing).filter((layer) => !isOverlaid(layer));
}

function suitsGpu({ panels }: Picture): boolean {
  return panels.every(({ camera: { projection } }) => projection.loadGpu ?? projection.gpu);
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
