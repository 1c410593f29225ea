import { batch, type Signal, signal } from "@preact/signals";
import { isDeepEqual } from "../../arrays/equal.ts";
import type { Globe } from "../../globe/create-globe.ts";
import { globeOf } from "../../globe/create-globe.ts";
import type { ViewMove } from "../../globe/updates.ts";
import type { Viewer } from "../../globe/viewer.ts";
import type { Picture } from "../../layers/renderer.ts";
import { viewWith } from "../../layout/panels.ts";
import { OTHER_SERIES_ADVICE } from "../../marks/channels/joined.ts";
import type { CompileOptions } from "../../scene/compile/compile.ts";
import { compileScene } from "../../scene/compile/compile.ts";
import type { Drawing } from "../../scene/compile/drawing.ts";
import { publicView } from "../../scene/compile/resolve-view.ts";
import type { Scene } from "../../scene/spec/schema.ts";
import type { ViewOptions } from "../../view/options.ts";
import type { View } from "../../view/view.ts";
import { UndoHistory } from "./history.ts";
import { JobQueue } from "./job-queue.ts";
import { checkSize } from "./limits.ts";
import { hideNotice, notice, showError, showWarnings, withProgress } from "./messages.ts";
import type { SceneOrigin } from "./origin.ts";
import { PLAIN_ORIGIN } from "./origin.ts";
import { playingSlider } from "./playing.ts";

/** This is all that it takes to come back to a map. Without a view, the camera stays. */
export interface PageState {
  scene: Scene;
  origin: SceneOrigin;
  view?: View;
}

/** A change is compiled when its turn comes, so that it builds on all the earlier ones. */
export interface Change {
  compile(options: CompileOptions): Promise<Drawing>;
  /** Changes that follow each other with one key are one step to undo. */
  key?: string;
  /** The camera goes to the new scene's view if it has one, and Undo brings it back. */
  movesView?: boolean;
  /** A change of projection unrolls. */
  morphs?: boolean;
  /** This is how the page came to its first map, so there is nothing to undo. */
  isFirst?: boolean;
  onShown?(warnings: string[]): void;
  onError?(error: unknown): void | Promise<void>;
}

/** Holds the page's globe and its history. Every edit goes through here, and one that fails changes nothing. */
export class Page {
  readonly globe: Globe;
  readonly history = new UndoHistory<PageState>();
  /** A failed edit sets this anew too, so that the controls go back to what is shown. */
  private readonly shown: Signal<{ drawing: Drawing; scene: Scene }>;
  readonly view: Signal<View>;
  private readonly drawn: Signal<Picture>;
  readonly origin = signal(PLAIN_ORIGIN);
  private readonly seenWarnings = new Set<string>();
  private readonly queue = new JobQueue<boolean>();

  constructor(readonly viewer: Viewer) {
    this.globe = globeOf(viewer);
    this.globe.on("error", showError);
    this.shown = signal(shownOf(viewer.drawing));
    this.view = signal(this.globe.view);
    viewer.events.on("view", (view) => {
      this.view.value = view;
    });
    this.drawn = signal(viewer.picture);
    viewer.events.on("picture", (picture) => {
      this.drawn.value = picture;
    });
    viewer.events.on("scene", () => {
      this.shown.value = shownOf(viewer.drawing);
    });
  }

  get picture(): Picture {
    return this.drawn.value;
  }

  get drawing(): Drawing {
    return this.shown.value.drawing;
  }

  /** This scene has only the parts of its view that follow a parameter, since the camera moves by itself. */
  get scene(): Scene {
    return this.shown.value.scene;
  }

  /** Edits the scene. Resolves to whether the edit was made. */
  edit(change: (scene: Scene) => Scene, key?: string): Promise<boolean> {
    return this.queued(async () => {
      const scene = change(this.scene);
      if (isDeepEqual(scene, this.scene)) return false;
      checkSize(scene, this.scene);
      return this.apply({
        compile: (options) => this.compile(scene, options),
        key,
        onShown: (warnings) => this.showNew(warnings),
      });
    }, key);
  }

  /** Changes some keys of the scene. */
  set(keys: Scene, key?: string): Promise<boolean> {
    return this.edit((scene) => ({ ...scene, ...keys }), key);
  }

  /** Changes how the view projects, and perhaps the scene with it, as one step to undo. */
  editView(view: ViewOptions, change = (scene: Scene) => scene, key?: string): Promise<boolean> {
    const compile = (options: CompileOptions): Promise<Drawing> => {
      const { controller, drawing, viewport } = this.viewer;
      const next = publicView(
        viewWith(controller.destination.view, view, drawing, viewport),
        drawing.coordinates,
      );
      return this.compile(withView(change(this.scene), next), options);
    };
    return this.change({ compile, key, movesView: true, morphs: true });
  }

  change(change: Change): Promise<boolean> {
    return this.queued(() => this.apply(change), change.key);
  }

  /** Shows a map that was kept. */
  restore({ scene, origin, view }: PageState, isFirst = false): Promise<boolean> {
    return this.change({
      compile: (options) => compileScene(withView(scene, view), options),
      movesView: true,
      isFirst,
      onShown: () => {
        this.origin.value = origin;
      },
    });
  }

  step(direction: "undo" | "redo"): Promise<boolean> {
    playingSlider.value = undefined;
    return this.queued(async () => {
      const target = this.history[direction].value.at(-1);
      if (!target) return false;
      const left = this.stateNow(!!target.view);
      const compile = (options: CompileOptions) =>
        this.compile(withView(target.scene, target.view), options);
      if (!(await this.present(compile, target.view ? "morph" : "keep"))) return false;
      batch(() => {
        this.origin.value = target.origin;
        this.history.step(direction, left);
        hideNotice();
      });
      return true;
    });
  }

  stateNow(hasView = true): PageState {
    return {
      scene: this.scene,
      origin: this.origin.value,
      view: hasView
        ? publicView(this.viewer.controller.destination.view, this.viewer.drawing.coordinates)
        : undefined,
    };
  }

  /** Shows only the warnings that the user has not seen, since most edits would repeat the same ones. */
  showNew(warnings: string[], isRepeated = false): void {
    const short = warnings.map((text) =>
      text.replace(new RegExp(`${OTHER_SERIES_ADVICE}.*`, "s"), "Data has a menu of the others."),
    );
    if (!notice.value?.isSticky) hideNotice();
    showWarnings(short.filter((text) => isRepeated || !this.seenWarnings.has(text)));
    for (const text of short) this.seenWarnings.add(text);
  }

  private queued(job: () => Promise<boolean>, key?: string): Promise<boolean> {
    const done = this.queue.add(() => job().catch((error) => this.fail(error, showError)), key);
    return this.viewer.loop.during(done);
  }

  private async apply({
    compile,
    key,
    movesView = false,
    morphs,
    isFirst,
    onShown,
    onError = showError,
  }: Change): Promise<boolean> {
    const before = this.stateNow(movesView);
    try {
      const warnings = await this.present(compile, morphs ? "morph" : movesView ? "jump" : "keep");
      if (!warnings) return false;
      if (!isFirst) this.history.record(before, key);
      onShown?.(warnings);
      return true;
    } catch (error) {
      return this.fail(error, onError);
    }
  }

  private async fail(error: unknown, report: NonNullable<Change["onError"]>): Promise<false> {
    this.shown.value = { ...this.shown.value };
    await report(error);
    return false;
  }

  /** Resolves to the warnings of a drawing once it is shown, or to undefined if it was cancelled. */
  private present(compile: Change["compile"], move: ViewMove): Promise<string[] | undefined> {
    const { updates } = this.viewer;
    const warnings = new Set<string>();
    const onWarning = (message: string): void => void warnings.add(message);
    return withProgress(
      () => updates.cancel(),
      async (onProgress) => {
        const isShown = await updates.present(
          (options) => compile({ ...options, onWarning, onProgress }),
          move,
        );
        return isShown ? [...warnings] : undefined;
      },
    );
  }

  private compile(scene: Scene, options: CompileOptions): Promise<Drawing> {
    const { data, map } = this.scene;
    return compileScene(scene, {
      ...options,
      hasSameData: scene.data === data && scene.map === map,
    });
  }
}

function shownOf(drawing: Drawing): { drawing: Drawing; scene: Scene } {
  const { written, scene, coordinates } = drawing;
  const parts = Object.entries(written.view ?? {}).filter(([, value]) =>
    JSON.stringify(value)?.includes('"$'),
  );
  const planar = coordinates.isGeographic
    ? {}
    : { projection: scene.view?.projection ?? "identity" };
  const view = parts.length > 0 ? { ...planar, ...Object.fromEntries(parts) } : undefined;
  return { drawing, scene: { ...written, view } };
}

/** Returns a page's scene with a whole view. Its parts that follow a parameter go on doing so. */
export function withView(scene: Scene, view: View | undefined): Scene {
  return view ? { ...scene, view: { ...view, ...scene.view } } : scene;
}

/** Most components need only the page. */
export interface PageProps {
  page: Page;
}
