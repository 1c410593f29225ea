import type { LonLat } from "../geo/vector.ts";
import { Renderer } from "../gl/renderer.ts";
import {
  type CompileOptions,
  compileScene,
  type Drawing,
  detailsOf,
  type LoadOptions,
  layersOf,
} from "../scene/compile.ts";
import { resolveView } from "../scene/resolve-view.ts";
import type { Scene } from "../scene/schema.ts";
import { overlayMarkup } from "../svg/render.ts";
import type { Point } from "../view/camera.ts";
import { fitView } from "../view/fit.ts";
import { flight } from "../view/motion.ts";
import { DEFAULT_VIEW, type View } from "../view/view.ts";
import { startWorker } from "../worker/run-task.ts";
import { Emitter } from "./emitter.ts";
import { listenToKeys } from "./keys.ts";
import { type Hit, type Picked, pick } from "./pick.ts";
import { indexSymbols } from "./pick-items.ts";
import { listenToPointers } from "./pointers.ts";
import { Refiner } from "./refiner.ts";
import { Rig } from "./rig.ts";
import { Stage } from "./stage.ts";
import { Tooltip } from "./tooltip.ts";
import { listenToWheel } from "./wheel.ts";

export interface GlobeEvents {
  /** What was clicked, or null for the sea and the sky. */
  click: Picked | null;
  /** What the pointer has moved onto, or null when it has left. */
  hover: Picked | null;
  view: View;
  /** Something failed that no call was waiting for, such as a load of finer detail. */
  error: Error;
}

/** Resolves after the first frame. */
export async function openViewer(
  element: HTMLElement,
  scene: Scene,
  options: LoadOptions,
): Promise<Viewer> {
  startWorker();
  const drawing = await compileScene(scene, options);
  // The worker gets the geometry first, and works on it while the GPU is set up.
  for (const detail of detailsOf(layersOf(drawing))) detail.level(0);
  const viewer = new Viewer(element, options);
  try {
    await viewer.present(async () => drawing);
  } catch (error) {
    viewer.destroy();
    throw error;
  }
  viewer.listen();
  return viewer;
}

/** Joins a scene, a camera and a renderer, and draws a frame whenever one of them has changed. */
export class Viewer {
  readonly events = new Emitter<GlobeEvents & { scene: Scene }>();
  readonly rig: Rig;
  /** Set by the first `present`. */
  drawing!: Drawing;
  private readonly stage: Stage;
  private readonly tooltip: Tooltip;
  private readonly renderer: Renderer;
  private readonly refiner: Refiner;
  private readonly life = new AbortController();
  private updating: AbortController | undefined;
  private cancelFrame: (() => void) | undefined;
  private waiting: (() => void)[] = [];
  private pointer: Point | undefined;
  private hovered: Hit | undefined;
  private announced: View | undefined;
  private pixelRatio = devicePixelRatio;

  constructor(
    element: HTMLElement,
    private readonly options: LoadOptions,
  ) {
    const redraw = (): void => this.requestFrame();
    this.stage = new Stage(element);
    this.tooltip = new Tooltip(this.stage.root);
    this.rig = new Rig(this.stage.measure(), redraw);
    this.refiner = new Refiner(
      redraw,
      (error) => this.events.emit("error", error) || console.error(error),
    );
    try {
      this.renderer = new Renderer(this.stage.canvas);
      this.renderer.rehearse(this.rig.camera);
    } catch (error) {
      this.stage.root.remove();
      throw error;
    }
  }

  /** Starts to answer gestures. There must be a drawing. */
  listen(): void {
    const { stage, rig } = this;
    const { signal } = this.life;
    const hover = (point: Point | undefined): void => {
      this.pointer = point;
      if (this.updateHover()) this.requestFrame();
    };
    listenToPointers(stage, rig, { hover, click: (point) => this.click(point) }, signal);
    listenToWheel(stage, rig, signal);
    listenToKeys(stage.root, rig, signal);
    stage.watchSize(() => this.resize() && this.drawFrame(), signal);
  }

  async update(scene: Scene): Promise<void> {
    await this.present((options) => compileScene(scene, options));
  }

  /**
   * Shows what `compile` makes, and resolves to whether it did: of calls that overlap, the last
   * wins. One that fails changes nothing.
   */
  async present(compile: (options: CompileOptions) => Promise<Drawing>): Promise<boolean> {
    this.cancel();
    const updating = new AbortController();
    this.updating = updating;
    const signal = AbortSignal.any([updating.signal, this.life.signal]);
    try {
      const drawing = await compile({ ...this.options, previous: this.drawing, signal });
      const [layers, before] = [drawing, this.drawing].map((each) => (each ? layersOf(each) : []));
      if (!signal.aborted)
        await Promise.all([this.renderer.geometry.load(layers, 0), indexSymbols(layers, before)]);
      if (!signal.aborted) this.show(drawing);
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      if (this.updating === updating) this.updating = undefined;
      this.settle();
    }
    return !signal.aborted;
  }

  /** Calls off a scene that is still loading. */
  cancel(): void {
    this.updating?.abort();
  }

  /** Flies to where some positions fill the frame. */
  flyOnto(hull: LonLat[]): void {
    const { camera } = this.rig;
    if (hull.length > 0) this.rig.move(flight(camera.view, fitView(camera.view, hull, camera)));
  }

  hitAt(point: Readonly<Point>): Hit | undefined {
    return pick(this.drawing, this.rig.camera, point, this.renderer.geometry);
  }

  idle(): Promise<void> {
    if (this.resize()) this.requestFrame();
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      this.settle();
    });
  }

  destroy(): void {
    if (this.life.signal.aborted) return;
    this.life.abort();
    this.cancelFrame?.();
    this.rig.stop();
    this.refiner.stop();
    this.events.clear();
    this.renderer.destroy();
    this.stage.root.remove();
    this.settle();
  }

  private show(drawing: Drawing): void {
    this.resize();
    const { view } = drawing.scene;
    if (view) this.rig.jump(resolveView(DEFAULT_VIEW, view, drawing.maps, this.rig.camera));
    this.drawing = drawing;
    this.renderer.show(drawing);
    this.stage.canvas.style.display = "block";
    this.drawFrame();
    this.events.emit("scene", drawing.scene);
  }

  /** Returns whether anything has changed. */
  private resize(): boolean {
    const frame = this.stage.measure();
    const { width, height } = this.rig.camera;
    if (frame.width === width && frame.height === height && this.pixelRatio === devicePixelRatio)
      return false;
    this.pixelRatio = devicePixelRatio;
    this.rig.resize(frame);
    return true;
  }

  private click(point: Point): void {
    const hit = this.hitAt(point);
    const hull = hit?.layer.features?.hullOf?.(hit.feature) ?? [];
    // The flight starts first, so that a listener can replace it with a view of its own.
    if (hull.length > 1) this.flyOnto(hull);
    this.events.emit("click", hit?.picked ?? null);
  }

  /** Returns whether another feature, or none, is now under the pointer. */
  private updateHover(): boolean {
    const { pointer, hovered: before } = this;
    const hit = pointer && !this.rig.isMoving ? this.hitAt(pointer) : undefined;
    this.hovered = hit;
    if (hit && pointer)
      this.tooltip.show(hit.picked.title ?? hit.picked.name, pointer, this.rig.camera);
    if (hit?.layer === before?.layer && hit?.feature === before?.feature) return false;
    if (!hit) this.tooltip.hide();
    this.stage.root.style.cursor = hit ? "pointer" : "grab";
    this.events.emit("hover", hit?.picked ?? null);
    return true;
  }

  private requestFrame(): void {
    if (this.cancelFrame || this.life.signal.aborted) return;
    const draw = (): void => this.drawFrame();
    // A hidden page gets no animation frames, and its promises would never settle.
    const { hidden } = document;
    const id = hidden ? window.setTimeout(draw, 16) : requestAnimationFrame(draw);
    this.cancelFrame = () => (hidden ? clearTimeout(id) : cancelAnimationFrame(id));
  }

  private drawFrame(): void {
    const { rig, renderer } = this;
    rig.advance();
    this.updateHover();
    if (rig.camera.view !== this.announced) {
      this.announced = rig.camera.view;
      this.events.emit("view", structuredClone(this.announced));
    }
    // A listener may have moved the camera, which this frame shows, or ended the viewer.
    this.cancelFrame?.();
    this.cancelFrame = undefined;
    if (this.life.signal.aborted) return;

    renderer.draw(rig.camera, this.pixelRatio, this.hovered);
    this.stage.annotate(overlayMarkup(this.drawing, rig.camera));
    const { pxPerRad } = rig.destination;
    const layers = layersOf(this.drawing);
    if (!renderer.geometry.isLoaded(layers, pxPerRad))
      this.refiner.offer(() => renderer.geometry.load(layers, pxPerRad));
    if (rig.isMoving) this.requestFrame();
    this.settle();
  }

  private settle(): void {
    const isBusy = this.cancelFrame || this.updating || this.refiner.isLoading;
    if (isBusy && !this.life.signal.aborted) return;
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}
