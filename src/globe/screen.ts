import type { Detail } from "../geo/detail.ts";
import type { Level } from "../geo/level.ts";
import { Renderer } from "../gl/renderer.ts";
import type { Layer } from "../marks/layer.ts";
import { type Drawing, detailsOf, layersOf } from "../scene/compile.ts";
import type { PlacedPanel } from "../scene/panels.ts";
import { annotationsMarkup } from "../svg/annotations.ts";
import { parent } from "../svg/markup.ts";
import { placeText } from "../svg/place-text.ts";
import { textMarkup } from "../svg/text.ts";
import type { Camera } from "../view/camera.ts";
import type { Frame } from "../view/frame.ts";
import type { Hit } from "./pick.ts";
import type { Stage } from "./stage.ts";
import { VectorScreen } from "./vector-screen.ts";

/** More dots and arcs than this would take the SVG renderer longer than the GPU takes to return. */
const MOST_STAND_IN_ITEMS = 50_000;

/** Puts a drawing on the stage: with the GPU where it can, and with the SVG renderer where not. */
export class Screen {
  private readonly vector = new VectorScreen();
  private gpu: Renderer | undefined;
  /** What the GPU has been made ready for. */
  private onGpu: Drawing | undefined;
  private isLost = false;
  private drawing!: Drawing;
  private lastPicture: unknown[] = [];

  constructor(private readonly stage: Stage) {}

  /** Returns why there is no GPU, if there is none. */
  startGpu(camera: Camera): string | undefined {
    try {
      this.gpu = new Renderer(this.stage.canvas);
      this.gpu.rehearse(camera);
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
    this.stage.canvas.addEventListener("webglcontextlost", lose, { signal });
    this.stage.canvas.addEventListener("webglcontextrestored", regain, { signal });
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
  levelOf(detail: Detail, camera: Camera): Level {
    const scale = camera.finestPxPerRad;
    return (
      this.gpuFor(camera)?.geometry.levelsOf(detail).best(scale).level ??
      this.vector.levelOf(detail, scale)
    );
  }

  draw(panels: PlacedPanel[], frame: Frame, pixelRatio: number, hovered: Hit | undefined): void {
    const { drawing, stage, vector } = this;
    const [{ camera }] = panels;
    const gpu = this.gpuFor(camera);
    stage.canvas.style.display = gpu ? "block" : "none";
    gpu?.draw(camera, pixelRatio, hovered);

    // A hover alone changes only the highlight, and the picture is slow to write.
    const levels = panels.flatMap((panel) =>
      detailsOf(layersOf({ panels: [panel] })).map((detail) => this.levelOf(detail, panel.camera)),
    );
    const picture = [drawing, gpu, panels, ...levels];
    if (picture.some((part, i) => part !== this.lastPicture[i])) {
      const isAwaitingGpu = (this.isLost || (this.gpu && !this.onGpu)) && !drawing.scene.facet;
      const isTooSlow = isAwaitingGpu && itemCountOf(layersOf(drawing)) > MOST_STAND_IN_ITEMS;
      stage.write("picture", gpu || isTooSlow ? "" : vector.picture(drawing, panels));
      stage.write(
        "text",
        panels.map((panel) => textOf(drawing, panel, frame)).join("") +
          annotationsMarkup(drawing, panels, frame),
      );
    }
    this.lastPicture = picture;
    stage.write(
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

  private gpuFor(camera: Camera): Renderer | undefined {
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

function textOf(drawing: Drawing, panel: PlacedPanel, frame: Frame): string {
  const groups = [...placeText(drawing, panel, frame)].reverse().map(([layer, labels]) => {
    const { shared, elements } = textMarkup({ ...layer, features: undefined }, labels);
    return parent("g", shared, elements);
  });
  return groups.join("");
}
