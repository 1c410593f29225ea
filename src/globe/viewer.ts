import { boxHolds } from "../geo/plane.ts";
import type { LonLat } from "../geo/vector.ts";
import { type CompileOptions, type Drawing, layersOf } from "../scene/compile.ts";
import { cellsOf, type PlacedPanel, placePanels, viewOfScene } from "../scene/panels.ts";
import { changedViewParts, publicView, resolveView } from "../scene/resolve-view.ts";
import type { Scene } from "../scene/schema.ts";
import { fitView } from "../view/fit.ts";
import type { Frame, Point } from "../view/frame.ts";
import { flight } from "../view/motion.ts";
import type { View } from "../view/view.ts";
import { Emitter } from "./emitter.ts";
import type { GlobeEvents } from "./events.ts";
import { FrameLoop } from "./frame-loop.ts";
import { Hover } from "./hover.ts";
import { listenToKeys } from "./keys.ts";
import { type Hit, pick } from "./pick.ts";
import { indexSymbols } from "./pick-items.ts";
import { listenToPointers } from "./pointers.ts";
import { Refiner } from "./refiner.ts";
import { Rig } from "./rig.ts";
import { Screen } from "./screen.ts";
import { letPageScroll } from "./scroll-past.ts";
import { Spin } from "./spin.ts";
import { Stage } from "./stage.ts";
import { type Showcase, Updates } from "./updates.ts";
import { listenToWheel } from "./wheel.ts";

/** Joins a scene, a camera and a screen, and draws a frame whenever one of them has changed. */
export class Viewer implements Showcase {
  readonly events = new Emitter<GlobeEvents & { scene: Scene }>();
  readonly loop = new FrameLoop(() => this.drawFrame());
  readonly rig: Rig;
  readonly spin: Spin;
  readonly updates: Updates;
  /** Set by the first `present`. */
  drawing!: Drawing;
  /** Of the whole element. */
  frame: Frame;
  private readonly stage: Stage;
  private readonly hover: Hover;
  private readonly screen: Screen;
  private readonly refiner: Refiner;
  readonly life = new AbortController();
  private placed: { key: unknown[]; panels: PlacedPanel[] } | undefined;
  /** The scene's view, if it was worked out before the element had a size. */
  private blindView: View | undefined;
  private announced: View | undefined;
  private pixelRatio = devicePixelRatio;

  constructor(element: HTMLElement, options: CompileOptions) {
    const redraw = (): void => this.loop.request();
    this.stage = new Stage(element);
    this.hover = new Hover(this.stage.root);
    this.frame = this.stage.measure();
    this.rig = new Rig(this.frame, redraw);
    this.refiner = new Refiner(redraw, (error) => this.report(error));
    this.updates = new Updates(this, options);
    const { signal } = this.life;
    this.spin = new Spin(
      this.stage.root,
      this.rig,
      () => this.rig.isHeld || !!this.hover.hit,
      signal,
    );
    this.screen = new Screen(this.stage);
    const fault = this.screen.startGpu(this.rig.camera);
    if (fault)
      (options.onWarning ?? console.warn)(`The globe is drawn as SVG, which is slower: ${fault}`);
    this.screen.outliveContext(
      () => this.rig.camera,
      () => this.drawing && redraw(),
      signal,
    );
  }

  /** Starts to answer gestures. There must be a drawing. */
  listen(scrollPast: boolean): void {
    const { stage, rig } = this;
    const { signal } = this.life;
    const hover = (point: Point | undefined): void => {
      this.hover.pointer = point;
      if (this.updateHover()) this.loop.request();
    };
    rig.shiftAt = (point) => {
      const [[x, y], [x0, y0]] = [this.panelAt(point).camera.origin, rig.camera.origin];
      return [x0 - x, y0 - y];
    };
    listenToPointers(
      stage,
      rig,
      { hover, click: (point) => this.click(point) },
      scrollPast,
      signal,
    );
    listenToWheel(stage, rig, scrollPast, signal);
    if (scrollPast) letPageScroll(stage, signal);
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

  prepare(drawing: Drawing): Promise<unknown> {
    const [layers, before] = [drawing, this.drawing].map((each) => (each ? layersOf(each) : []));
    return Promise.all([this.screen.prepare(drawing), indexSymbols(layers, before)]);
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
    this.updates.stop();
    this.loop.stop();
    this.rig.retire();
    this.refiner.stop();
    this.events.clear();
    this.screen.stopGpu();
    this.stage.root.remove();
  }

  show(drawing: Drawing, keepsView: boolean): void {
    const frame = this.stage.measure();
    const isAimed = !this.drawing || (drawing.scene.view && !keepsView);
    const moved = keepsView
      ? changedViewParts(this.drawing.scene.view, drawing.scene.view)
      : undefined;
    let view = isAimed ? viewOfScene(drawing, frame) : this.rig.camera.view;
    if (moved) view = resolveView(view, moved, drawing, cellsOf(drawing, frame)[0]);
    // A facet's view may name a country that there is not, and must fail before anything changes.
    placePanels(drawing, view, frame);
    if (isAimed || moved) this.rig.stop();
    [this.drawing, this.frame] = [drawing, frame];
    this.rig.reframe(cellsOf(drawing, frame)[0], view);
    if (isAimed) this.blindView = this.stage.isHidden ? this.rig.camera.view : undefined;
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
    const isBlind = this.rig.camera.view === this.blindView;
    this.rig.reframe(
      cellsOf(this.drawing, frame)[0],
      isBlind ? viewOfScene(this.drawing, frame) : undefined,
    );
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
    const { pointer } = this.hover;
    const hit = pointer && !this.rig.isMoving ? this.hitAt(pointer) : undefined;
    const isNew = this.hover.show(hit, this.frame);
    if (isNew) this.events.emit("hover", hit?.picked ?? null);
    return isNew;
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

    screen.draw(this.panels, this.frame, this.pixelRatio, this.hover.hit);
    const refine = screen.refinementFor(
      rig.isMoving ? placePanels(this.drawing, rig.destination.view, this.frame) : this.panels,
    );
    if (refine) loop.during(this.refiner.offer(refine));
    if (rig.isMoving) loop.request();
    loop.settle();
  }
}
