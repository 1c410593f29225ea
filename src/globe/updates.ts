import type { CompileOptions } from "../scene/compile/compile.ts";
import { compileScene } from "../scene/compile/compile.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import { withParams } from "../scene/edit/change-params.ts";
import type { Params } from "../scene/spec/params.ts";
import type { WrittenScene } from "../scene/spec/schema.ts";
import type { FrameLoop } from "./render/frame-loop.ts";

/** The camera stays as it is, or goes to the new scene's view. With `morph`, a new projection unrolls. */
export type ViewMove = "keep" | "jump" | "morph";

/** The host receives new drawings and shows them. */
export interface SceneHost {
  /** This is the drawing on the screen. It is undefined until the first one is shown. */
  readonly drawing: Drawing;
  readonly loop: FrameLoop;
  prepare(drawing: Drawing): Promise<unknown>;
  show(drawing: Drawing, move: ViewMove): void;
}

/**
 * Applies changes of scene. If updates overlap, the last one wins. An update that fails changes
 * nothing.
 */
export class SceneUpdates {
  private abortController: AbortController | undefined;
  private pending: { scene: WrittenScene; hasSameData: boolean } | undefined;
  private isStopped = false;

  constructor(
    private readonly host: SceneHost,
    private readonly options: CompileOptions,
  ) {}

  async update(scene: WrittenScene, hasSameData = false): Promise<void> {
    const showing = this.present(
      (options) => compileScene(scene, { ...options, hasSameData }),
      hasSameData ? "keep" : "jump",
    );
    const pending = { scene, hasSameData };
    this.pending = pending;
    await showing.finally(() => {
      if (this.pending === pending) this.pending = undefined;
    });
  }

  /**
   * Changes parameters. If a scene is still loading, the changes apply to it, so that they add up.
   */
  async setParams(changes: Params): Promise<void> {
    const { scene, hasSameData } = this.pending ?? {
      scene: this.host.drawing.written,
      hasSameData: true,
    };
    await this.update(withParams(scene, changes), hasSameData);
  }

  /** Shows the drawing that `compile` returns, and resolves to whether it was shown. */
  async present(
    compile: (options: CompileOptions) => Promise<Drawing>,
    move: ViewMove = "jump",
  ): Promise<boolean> {
    if (this.isStopped) return false;
    this.cancel();
    this.abortController = new AbortController();
    const { signal } = this.abortController;
    const { host } = this;
    const work = async (): Promise<boolean> => {
      const drawing = await compile({ ...this.options, previous: host.drawing, signal });
      if (!signal.aborted) await host.prepare(drawing);
      if (signal.aborted) return false;
      host.show(drawing, move);
      return true;
    };
    // A cancelled update resolves at once, though its work may take a while to stop.
    const cancelled = new Promise<boolean>((resolve) =>
      signal.addEventListener("abort", () => resolve(false)),
    );
    return host.loop.during(Promise.race([cancelled, work()]));
  }

  /** Starts an update that a signal can cancel. It then rejects with the signal's reason. */
  async cancellable(start: () => Promise<void>, signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    const done = start();
    const own = this.abortController;
    const cancel = (): void => void (this.abortController === own && this.cancel());
    signal?.addEventListener("abort", cancel);
    await done.finally(() => signal?.removeEventListener("abort", cancel));
    signal?.throwIfAborted();
  }

  /** Cancels a scene that is still loading. */
  cancel(): void {
    this.pending = undefined;
    this.abortController?.abort();
  }

  stop(): void {
    this.isStopped = true;
    this.cancel();
    this.options.session?.database?.close();
  }
}
