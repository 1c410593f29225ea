import type { Point } from "../geo/plane/box.ts";
import { boxContains } from "../geo/plane/box.ts";
import type { LonLat } from "../geo/sphere/vector.ts";
import { layersOf } from "../layers/draw-order.ts";
import { hasWideDashes } from "../layers/layer.ts";
import type { Panel, Picture } from "../layers/renderer.ts";
import {
  loadLayout,
  panelViewports,
  placeInsets,
  placePanels,
  viewOfScene,
  viewWith,
} from "../layout/panels.ts";
import type { CompileOptions } from "../scene/compile/compile.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import { changedViewParts, publicView } from "../scene/compile/resolve-view.ts";
import type { Scene } from "../scene/spec/schema.ts";
import { fitView } from "../view/fit.ts";
import { canProject } from "../view/projection/coordinates.ts";
import type { View } from "../view/view.ts";
import type { Viewport } from "../view/viewport.ts";
import { viewportCenter } from "../view/viewport.ts";
import { CameraController } from "./camera-controller.ts";
import { Emitter } from "./emitter.ts";
import type { GlobeEvents } from "./events.ts";
import { AutoRotation } from "./input/auto-rotation.ts";
import { listenToKeys } from "./input/keys.ts";
import { listenToPointers } from "./input/pointers.ts";
import { listenToWheel } from "./input/wheel.ts";
import { Hover } from "./pick/hover.ts";
import { type Hit, pick, preparePicking } from "./pick/pick.ts";
import { RenderBackend } from "./render/backend.ts";
import { FrameLoop } from "./render/frame-loop.ts";
import { LodLoader } from "./render/lod-loader.ts";
import { RestDetector } from "./render/rest.ts";
import type { ViewMove } from "./updates.ts";
import { type SceneHost, SceneUpdates } from "./updates.ts";
import { ViewerDom } from "./viewer-dom.ts";

/**
 * Connects a scene, a camera and a render backend, and draws a frame whenever one of them changes.
 */
export class Viewer implements SceneHost {
  readonly events = new Emitter<GlobeEvents & { scene: Scene; picture: Picture }>();
  readonly loop = new FrameLoop(() => this.drawFrame());
  readonly controller: CameraController;
  readonly autoRotation: AutoRotation;
  readonly updates: SceneUpdates;
  /** The first call of `updates.present` sets this. */
  drawing!: Drawing;
  /** This is the viewport of the whole element, and not of one panel. */
  viewport: Viewport;
  private readonly dom: ViewerDom;
  private readonly hover: Hover;
  private readonly backend: RenderBackend;
  private readonly lodLoader: LodLoader;
  private readonly rest = new RestDetector(() => this.changesAtRest && this.loop.request());
  private wasCoarse = false;
  /** This many calls of `idle` are waiting. They need not also wait for the view to be found at rest. */
  private idleCallCount = 0;
  readonly lifetime = new AbortController();
  private pictureCache: { key: unknown[]; picture: Picture } | undefined;
  /** This holds the scene's view if it was computed before the element had its final size. */
  private unmeasuredView: View | undefined;
  private lastEmittedView: View | undefined;
  /** A host that shows the viewer smaller by a CSS transform sets this, to save pixels. */
  displayScale = 1;
  /** A host that has its own use for a click returns true from this, and the camera then stays. */
  takeClick: ((point: Point, hit: Hit | undefined) => boolean) | undefined;
  private pixelRatio = devicePixelRatio;

  constructor(element: HTMLElement, options: CompileOptions) {
    const redraw = (): void => this.loop.request();
    this.dom = new ViewerDom(element);
    this.hover = new Hover(this.dom.root);
    this.viewport = this.dom.measure();
    this.controller = new CameraController(
      (view) =>
        this.drawing ? panelViewports(this.drawing, view, this.viewport)[0] : this.viewport,
      redraw,
    );
    this.lodLoader = new LodLoader(redraw, (error) => this.report(error));
    this.updates = new SceneUpdates(this, options);
    const { signal } = this.lifetime;
    this.autoRotation = new AutoRotation(
      this.dom.root,
      this.controller,
      () => this.controller.isHeld || !!this.hover.hit,
      signal,
    );
    this.backend = new RenderBackend(
      this.dom,
      () => this.drawing && redraw(),
      (reason) =>
        (options.onWarning ?? console.warn)(
          `The globe is drawn as SVG, which is slower: ${reason}`,
        ),
    );
    this.controller.prepareMorph = (from, to) =>
      this.backend.prepareMorph(this.pictureOf(from), this.pictureOf(to));
    this.backend.startGpu(this.controller.camera);
    this.backend.handleContextLoss(
      () => this.controller.camera,
      () => this.drawing && redraw(),
      signal,
    );
  }

  /** Starts to handle gestures. A drawing must already be shown. */
  async listen(scrollPast: boolean, showsInputs: boolean): Promise<void> {
    const { dom, controller } = this;
    const { signal } = this.lifetime;
    const hover = (point: Point | undefined): void => {
      this.hover.pointer = point;
      if (this.updateHover()) this.loop.request();
    };
    controller.panelOffsetAt = (point) => {
      const [x, y] = viewportCenter(this.panelAt(point).camera.viewport);
      const [x0, y0] = viewportCenter(controller.camera.viewport);
      return [x0 - x, y0 - y];
    };
    listenToPointers(
      dom,
      controller,
      { hover, click: (point) => this.click(point) },
      scrollPast,
      signal,
    );
    listenToWheel(dom, controller, scrollPast, signal);
    listenToKeys(dom.root, controller, signal);
    dom.watchSize(() => this.resize() && this.drawFrame(), signal);
    if (scrollPast) (await import("./input/scroll-past.ts")).letPageScroll(dom, signal);
    if (!showsInputs) return;
    const { showInputs } = await import("./input/inputs-form.ts");
    signal.throwIfAborted();
    const update = showInputs(
      dom.root,
      (params) => this.updates.setParams(params).catch((error) => this.report(error)),
      signal,
    );
    update(this.drawing);
    // The form has taken some of the room, so the scene's view is fitted again.
    this.unmeasuredView = controller.camera.view;
    if (this.resize()) this.drawFrame();
    this.events.on("scene", () => update(this.drawing));
  }

  /** This stays the same object until the drawing, the camera or the viewport changes. */
  get picture(): Picture {
    const key = [this.drawing, this.controller.camera, this.viewport];
    if (!this.pictureCache?.key.every((part, i) => part === key[i])) {
      const { camera, morph } = this.controller;
      const picture = this.pictureOf(camera.view);
      if (morph)
        picture.morph = {
          from: this.pictureOf(morph.from).panels.map((panel) => panel.camera),
          fraction: morph.fraction,
        };
      this.pictureCache = { key, picture };
    }
    return this.pictureCache.picture;
  }

  /** Returns the panel that contains a point, or else the first panel. */
  panelAt([x, y]: Readonly<Point>): Panel {
    const { panels } = this.picture;
    return panels.find(({ camera }) => boxContains(camera.box, [x, y, x, y])) ?? panels[0];
  }

  async prepare(drawing: Drawing): Promise<unknown> {
    await loadLayout(drawing);
    const [layers, before] = [drawing, this.drawing].map((each) =>
      each ? layersOf(each.panels) : [],
    );
    const viewport = this.dom.measure();
    const view = drawing.scene.view ? viewOfScene(drawing, viewport) : this.controller.camera.view;
    const first = this.pictureOf(view, drawing, viewport);
    return Promise.all([this.backend.prepare(drawing, first), preparePicking(layers, before)]);
  }

  /** Flies to the view in which some positions fill the viewport. */
  flyOnto(hull: LonLat[]): void {
    const { camera } = this.controller;
    if (hull.length > 0) this.controller.flyTo(fitView(camera.view, hull, camera.viewport));
  }

  hitAt(point: Readonly<Point>): Hit | undefined {
    const panel = this.panelAt(point);
    return pick(this.drawing, panel, point, {
      levelOf: (pyramid) => this.backend.levelOf(pyramid, this.picture, panel.camera),
      boxesOf: (layer) => this.backend.boxesOf(layer, panel, this.viewport),
    });
  }

  async idle(): Promise<void> {
    if (this.resize()) this.loop.request();
    if (!this.controller.isMoving) this.rest.restNow();
    this.idleCallCount++;
    await this.loop.idle();
    this.idleCallCount--;
  }

  /** Reports a failure that no call was waiting for. */
  report(error: Error): void {
    if (!this.events.emit("error", error)) console.error(error);
  }

  destroy(): void {
    if (this.lifetime.signal.aborted) return;
    this.lifetime.abort();
    this.updates.stop();
    this.loop.stop();
    this.controller.destroy();
    this.lodLoader.stop();
    this.rest.stop();
    this.events.clear();
    this.backend.stopGpu();
    this.dom.root.remove();
  }

  show(drawing: Drawing, move: ViewMove): void {
    const keepsView = move === "keep";
    const viewport = this.dom.measure();
    const usesSceneView = !this.drawing || (drawing.scene.view && !keepsView);
    const viewChanges = keepsView
      ? changedViewParts(this.drawing.scene.view, drawing.scene.view)
      : undefined;
    let view = usesSceneView ? viewOfScene(drawing, viewport) : this.controller.camera.view;
    if (viewChanges) view = viewWith(view, viewChanges, drawing, viewport);
    // A facet's view may name an unknown country, and that must fail before anything changes.
    placePanels(drawing, view, viewport);
    if (usesSceneView || viewChanges) this.controller.stop();
    [this.drawing, this.viewport] = [drawing, viewport];
    const before = this.controller.camera.view;
    const morphs =
      move === "morph" &&
      before.projection !== view.projection &&
      canProject(before.projection, drawing.coordinates);
    this.controller.resize(morphs ? before : view);
    if (usesSceneView)
      this.unmeasuredView = this.dom.isHidden ? this.controller.camera.view : undefined;
    this.backend.show(drawing);
    if (morphs) this.controller.flyTo(view);
    this.drawFrame();
    this.events.emit("scene", drawing.scene);
  }

  /** Tests whether the frame at rest differs from the last one in motion. */
  private get changesAtRest(): boolean {
    return (
      this.wasCoarse ||
      layersOf(this.drawing.panels).some((layer) => layer.kind === "names" || hasWideDashes(layer))
    );
  }

  private pictureOf(view: View, drawing = this.drawing, viewport = this.viewport): Picture {
    const { background, theme } = drawing;
    const panels = placePanels(drawing, view, viewport);
    return {
      viewport,
      panels,
      insets: placeInsets(drawing, panels[0], viewport),
      background,
      highlightColor: theme.highlight,
    };
  }

  /** Measures the element again. Returns whether its size or the pixel ratio has changed. */
  resize(): boolean {
    const viewport = this.dom.measure();
    const { width, height } = this.viewport;
    const pixelRatio = devicePixelRatio * this.displayScale;
    if (viewport.width === width && viewport.height === height && this.pixelRatio === pixelRatio)
      return false;
    [this.viewport, this.pixelRatio] = [viewport, pixelRatio];
    const isUnmeasured = this.controller.camera.view === this.unmeasuredView;
    this.controller.resize(isUnmeasured ? viewOfScene(this.drawing, viewport) : undefined);
    return true;
  }

  private click(point: Point): void {
    const hit = this.hitAt(point);
    const hull = hit?.layer.features?.hullOf?.(hit.feature) ?? [];
    // The flight starts first, so that a listener can replace it with a view of its own.
    if (!this.takeClick?.(point, hit) && hull.length > 1 && !this.drawing.scene.facet?.views)
      this.flyOnto(hull);
    this.events.emit("click", hit?.picked ?? null);
  }

  /** Picks at the pointer. Returns whether the hovered feature has changed. */
  private updateHover(): boolean {
    const { pointer } = this.hover;
    const hit = pointer && !this.controller.isMoving ? this.hitAt(pointer) : undefined;
    const isNew = this.hover.show(hit, this.viewport);
    if (isNew) this.events.emit("hover", hit?.picked ?? null);
    return isNew;
  }

  private drawFrame(): void {
    const { controller, backend, loop } = this;
    controller.advance();
    this.updateHover();
    if (controller.camera.view !== this.lastEmittedView) {
      const isAwaited = this.idleCallCount > 0 && !controller.isMoving;
      if (isAwaited) this.rest.restNow();
      else if (this.lastEmittedView) this.rest.noteMove();
      this.lastEmittedView = controller.camera.view;
      this.events.emit("view", publicView(this.lastEmittedView, this.drawing.coordinates));
    }
    // A listener may have moved the camera, which this frame shows, or destroyed the viewer.
    loop.cancel();
    if (this.lifetime.signal.aborted) return;

    const { isAtRest, isBehind } = this.rest;
    this.wasCoarse = isBehind && controller.isGliding;
    backend.draw(this.picture, {
      pixelRatio: this.pixelRatio,
      highlight: this.hover.hit,
      isAtRest,
      isCoarse: this.wasCoarse,
    });
    this.events.emit("picture", this.picture);
    const load = backend.nextLoadFor(
      controller.isMoving ? this.pictureOf(controller.destination.view) : this.picture,
    );
    if (load) loop.during(this.lodLoader.request(load));
    if (controller.isMoving) loop.request();
    loop.settle();
  }
}
