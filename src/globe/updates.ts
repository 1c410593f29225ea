import type { CompileOptions } from "../scene/compile/compile.ts";
import { compileScene } from "../scene/compile/compile.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import { withParams } from "../scene/edit/change-params.ts";
import type { Params } from "../scene/spec/params.ts";
import type { WrittenScene } from "../scene/spec/schema.ts";
import type { FrameLoop } from "./render/frame-loop.ts";

/** What new drawings go to. */
export interface SceneHost {
  /** The one that is shown. There is none before the first. */
  readonly drawing: Drawing;
  readonly loop: FrameLoop;
  prepare(drawing: Drawing): Promise<unknown>;
  show(drawing: Drawing, keepsView: boolean): void;
}

/** Changes of scene. Of those that overlap the last wins, and one that fails changes nothing. */
export class SceneUpdates {
  private updating: AbortController | undefined;
  private coming: { scene: WrittenScene; changedParams: boolean } | undefined;
  private isStopped = false;

  constructor(
    private readonly host: SceneHost,
    private readonly options: CompileOptions,
  ) {}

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
      scene: this.host.drawing.written,
      changedParams: true,
    };
    await this.update(withParams(scene, changes), changedParams);
  }

  /** Shows what `compile` makes, and resolves to whether it did. */
  async present(
    compile: (options: CompileOptions) => Promise<Drawing>,
    keepsView = false,
  ): Promise<boolean> {
    if (this.isStopped) return false;
    this.cancel();
    this.updating = new AbortController();
    const { signal } = this.updating;
    const { host } = this;
    const work = async (): Promise<boolean> => {
      const drawing = await compile({ ...this.options, previous: host.drawing, signal });
      if (!signal.aborted) await host.prepare(drawing);
      if (signal.aborted) return false;
      host.show(drawing, keepsView);
      return true;
    };
    // One that is called off is over at once, though its work may take a while to stop.
    const calledOff = new Promise<boolean>((resolve) =>
      signal.addEventListener("abort", () => resolve(false)),
    );
    return host.loop.during(Promise.race([calledOff, work()]));
  }

  /** Calls off a scene that is still loading. */
  cancel(): void {
    this.coming = undefined;
    this.updating?.abort();
  }

  stop(): void {
    this.isStopped = true;
    this.cancel();
    this.options.session?.database?.close();
  }
}
