import { boxHolds } from "../geo/plane.ts";
import { isEqual } from "../geo/same.ts";
import type { LonLat } from "../geo/vector.ts";
import {
  type CompileOptions,
  compileScene,
  type Drawing,
  detailsOf,
  type LoadOptions,
  layersOf,
} from "../scene/compile.ts";
import { cellsOf, type PlacedPanel, placePanels, viewOfScene } from "../scene/panels.ts";
import { changeParams, type Params } from "../scene/params.ts";
import { publicView, resolveView } from "../scene/resolve-view.ts";
import type { Scene, WrittenScene } from "../scene/schema.ts";
import { fitView } from "../view/fit.ts";
import type { Frame, Point } from "../view/frame.ts";
import { flight } from "../view/motion.ts";
import type { View, ViewOptions } from "../view/view.ts";
import { startWorker } from "../worker/run-task.ts";
import { Emitter } from "./emitter.ts";
import { FrameLoop } from "./frame-loop.ts";
import { listenToKeys } from "./keys.ts";
import { type Hit, type Picked, pick } from "./pick.ts";
import { indexSymbols } from "./pick-items.ts";
import { listenToPointers } from "./pointers.ts";
import { Refiner } from "./refiner.ts";
import { Rig } from "./rig.ts";
import { Screen } from "./screen.ts";
import { Stage } from "./stage.ts";
import { Tooltip } from "./tooltip.ts";
import { listenToWheel } from "./wheel.ts";

type Session = NonNullable<CompileOptions["session"]>;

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
  scene: WrittenScene,
  options: LoadOptions,
): Promise<Viewer> {
  startWorker();
  const session: Session = {};
  const drawing = await compileScene(scene, { ...options, session }).catch((error) => {
    session.database?.close();
    throw error;
  });
  // The worker gets the geometry first, and works on it while the GPU is set up.
  for (const detail of detailsOf(layersOf(drawing))) detail.level(0);
  const viewer = new Viewer(element, { ...options, session });
  try {
    await viewer.present(async () => drawing);
  } catch (error) {
    viewer.destroy();
    throw error;
  }
  viewer.listen();
  return viewer;
}

/** Joins a scene, a camera and a screen, and draws a frame whenever one of them has changed. */
export class Viewer {
  readonly events = new Emitter<GlobeEvents & { scene: Scene }>();
  readonly loop = new FrameLoop(() => this.drawFrame());
  readonly rig: Rig;
  /** Set by the first `present`. */
  drawing!: Drawing;
  /** Of the whole element. */
  frame: Frame;
  private readonly stage: Stage;
  private readonly tooltip: Tooltip;
  private readonly screen: Screen;
  private readonly refiner: Refiner;
  private readonly life = new AbortController();
  private updating: AbortController | undefined;
  private coming: { scene: WrittenScene; changedParams: boolean } | undefined;
  private placed: { key: unknown[]; panels: PlacedPanel[] } | undefined;
  private pointer: Point | undefined;
  private hovered: Hit | undefined;
  private announced: View | undefined;
  private pixelRatio = devicePixelRatio;

  constructor(
    element: HTMLElement,
    private readonly options: CompileOptions,
  ) {
    const redraw = (): void => this.loop.request();
    this.stage = new Stage(element);
    this.tooltip = new Tooltip(this.stage.root);
    this.frame = this.stage.measure();
    this.rig = new Rig(this.frame, redraw);
    this.refiner = new Refiner(redraw, (error) => this.report(error));
    this.screen = new Screen(this.stage);
    const fault = this.screen.startGpu(this.rig.camera);
    if (fault)
      (options.onWarning ?? console.warn)(
        `The globe is drawn as SVG, which is slower. ${fault.message}`,
      );
  }

  /** Starts to answer gestures. There must be a drawing. */
  listen(): void {
    const { stage, rig } = this;
    const { signal } = this.life;
    const hover = (point: Point | undefined): void => {
      this.pointer = point;
      if (this.updateHover()) this.loop.request();
    };
    rig.shiftAt = (point) => {
      const [[x, y], [x0, y0]] = [this.panelAt(point).camera.origin, rig.camera.origin];
      return [x0 - x, y0 - y];
    };
    listenToPointers(stage, rig, { hover, click: (point) => this.click(point) }, signal);
    listenToWheel(stage, rig, signal);
    listenToKeys(stage.root, rig, signal);
    stage.watchSize(() => this.resize() && this.drawFrame(), signal);
  }

  get panels(): PlacedPanel[] {
    const key = [this.drawing, this.rig.camera, this.frame];
    if (!this.placed?.key.every((part, i) => part === key[i]))
      this.placed = { key, panels: placePanels(this.drawing, this.rig.camera.view, this.frame) };
    return this.placed.panels;
  }

  /** The panel that a point is in, or else the first. */
  panelAt([x, y]: Readonly<Point>): PlacedPanel {
    return this.panels.find(({ camera }) => boxHolds(camera.box, [x, y, x, y])) ?? this.panels[0];
  }

  async update(scene: WrittenScene, changedParams = false): Promise<void> {
    const showing = this.present(
      (options) => compileScene(scene, { ...options, changedParams }),
      changedParams,
    );
    const coming = { scene, changedParams };
    this.coming = coming;
    await showing.finally(() => {
      if (this.coming === coming) this.coming = undefined;
    });
  }

  /** Changes add up, to the scene that is on its way if one is. */
  async setParams(changes: Params): Promise<void> {
    const { scene, changedParams } = this.coming ?? {
      scene: this.drawing.written,
      changedParams: true,
    };
    await this.update({ ...scene, params: changeParams(scene.params, changes) }, changedParams);
  }

  /**
   * Shows what `compile` makes, and resolves to whether it did: of calls that overlap, the last
   * wins. One that fails changes nothing.
   */
  present(
    compile: (options: CompileOptions) => Promise<Drawing>,
    keepsView = false,
  ): Promise<boolean> {
    this.cancel();
    this.updating = new AbortController();
    const { signal } = this.updating;
    if (this.life.signal.aborted) this.cancel();
    const work = async (): Promise<boolean> => {
      const drawing = await compile({ ...this.options, previous: this.drawing, signal });
      const [layers, before] = [drawing, this.drawing].map((each) => (each ? layersOf(each) : []));
      if (!signal.aborted)
        await Promise.all([this.screen.prepare(drawing), indexSymbols(layers, before)]);
      if (signal.aborted) return false;
      this.show(drawing, keepsView);
      return true;
    };
    // One that is called off is over at once, though its work may take a while to stop.
    const calledOff = new Promise<boolean>((resolve) =>
      signal.aborted ? resolve(false) : signal.addEventListener("abort", () => resolve(false)),
    );
    return this.loop.during(Promise.race([calledOff, work()]));
  }

  /** Calls off a scene that is still loading. */
  cancel(): void {
    this.coming = undefined;
    this.updating?.abort();
  }

  /** Flies to where some positions fill the frame. */
  flyOnto(hull: LonLat[]): void {
    const { camera } = this.rig;
    if (hull.length > 0) this.rig.move(flight(camera.view, fitView(camera.view, hull, camera)));
  }

  hitAt(point: Readonly<Point>): Hit | undefined {
    const panel = this.panelAt(point);
    return pick(this.drawing, panel, this.frame, point, (detail) =>
      this.screen.levelOf(detail, panel.camera),
    );
  }

  idle(): Promise<void> {
    if (this.resize()) this.loop.request();
    return this.loop.idle();
  }

  /** For what failed with no call waiting for it. */
  report(error: Error): void {
    if (!this.events.emit("error", error)) console.error(error);
  }

  destroy(): void {
    if (this.life.signal.aborted) return;
    this.life.abort();
    this.cancel();
    this.loop.stop();
    this.rig.stop();
    this.refiner.stop();
    this.events.clear();
    this.screen.stopGpu();
    this.options.session?.database?.close();
    this.stage.root.remove();
  }

  private show(drawing: Drawing, keepsView: boolean): void {
    const frame = this.stage.measure();
    const isAimed = !this.drawing || (drawing.scene.view && !keepsView);
    const moved = keepsView ? changedParts(this.drawing.scene.view, drawing.scene.view) : undefined;
    let view = isAimed ? viewOfScene(drawing, frame) : this.rig.camera.view;
    if (moved) view = resolveView(view, moved, drawing, cellsOf(drawing, frame)[0]);
    // A facet's view may name a country that there is not, and must fail before anything changes.
    placePanels(drawing, view, frame);
    if (isAimed || moved) this.rig.stop();
    [this.drawing, this.frame] = [drawing, frame];
    this.rig.reframe(cellsOf(drawing, frame)[0], view);
    this.screen.show(drawing);
    this.drawFrame();
    this.events.emit("scene", drawing.scene);
  }

  /** Returns whether anything has changed. */
  private resize(): boolean {
    const frame = this.stage.measure();
    const { width, height } = this.frame;
    if (frame.width === width && frame.height === height && this.pixelRatio === devicePixelRatio)
      return false;
    [this.frame, this.pixelRatio] = [frame, devicePixelRatio];
    this.rig.reframe(cellsOf(this.drawing, frame)[0]);
    return true;
  }

  private click(point: Point): void {
    const hit = this.hitAt(point);
    const hull = hit?.layer.features?.hullOf?.(hit.feature) ?? [];
    // The flight starts first, so that a listener can replace it with a view of its own.
    if (hull.length > 1 && !this.drawing.scene.facet?.views) this.flyOnto(hull);
    this.events.emit("click", hit?.picked ?? null);
  }

  /** Returns whether another feature, or none, is now under the pointer. */
  private updateHover(): boolean {
    const { pointer, hovered: before } = this;
    const hit = pointer && !this.rig.isMoving ? this.hitAt(pointer) : undefined;
    this.hovered = hit;
    if (hit && pointer) this.tooltip.show(hit.picked.title ?? hit.picked.name, pointer, this.frame);
    if (hit?.layer === before?.layer && hit?.feature === before?.feature) return false;
    if (!hit) this.tooltip.hide();
    this.stage.root.style.cursor = hit ? "pointer" : "grab";
    this.events.emit("hover", hit?.picked ?? null);
    return true;
  }

  private drawFrame(): void {
    const { rig, screen, loop } = this;
    rig.advance();
    this.updateHover();
    if (rig.camera.view !== this.announced) {
      this.announced = rig.camera.view;
      this.events.emit("view", publicView(this.announced, rig.camera));
    }
    // A listener may have moved the camera, which this frame shows, or ended the viewer.
    loop.cancel();
    if (this.life.signal.aborted) return;

    screen.draw(this.panels, this.frame, this.pixelRatio, this.hovered);
    const refine = screen.refinementFor(
      rig.isMoving ? placePanels(this.drawing, rig.destination.view, this.frame) : this.panels,
    );
    if (refine) loop.during(this.refiner.offer(refine));
    if (rig.isMoving) loop.request();
    loop.settle();
  }
}

/** A parameter moves only the parts of the view that it stands in. */
function changedParts(before: ViewOptions = {}, after: ViewOptions = {}): ViewOptions | undefined {
  const changed = Object.entries(after).filter(
    ([key, value]) => !isEqual(value, before[key as keyof ViewOptions]),
  );
  return changed.length > 0 ? { ...Object.fromEntries(changed), inset: after.inset } : undefined;
}
