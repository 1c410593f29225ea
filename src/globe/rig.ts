import { type Camera, createCamera } from "../view/camera.ts";
import type { Frame, Point } from "../view/frame.ts";
import type { Motion } from "../view/motion.ts";
import { DEFAULT_VIEW, type View } from "../view/view.ts";

/** Holds the camera, and moves it at once or over time. */
export class Rig {
  /** That of the first panel. Any others follow it. */
  camera: Camera;
  /** What takes a point of any panel to the same point of the first. */
  shiftAt = (_point: Point): Point => [0, 0];
  /** Whether a pointer is pressed on the globe. */
  isHeld = false;
  private isRetired = false;
  private moving: { motion: Motion; startMs: number; end(): void } | undefined;

  /** `onChange` is called when the camera has moved, or is about to. */
  constructor(
    frame: Frame,
    private readonly onChange: () => void,
  ) {
    this.camera = createCamera(DEFAULT_VIEW, frame);
  }

  get isMoving(): boolean {
    return this.moving !== undefined;
  }

  /** Where the camera will come to rest. */
  get destination(): Camera {
    return this.moving ? createCamera(this.moving.motion.to, this.camera) : this.camera;
  }

  reframe(frame: Frame, view = this.camera.view): void {
    this.camera = createCamera(view, frame);
  }

  jump(view: View): void {
    this.stop();
    this.camera = createCamera(view, this.camera);
    this.onChange();
  }

  /** Resolves when the motion ends, or is interrupted. */
  move(motion: Motion): Promise<void> {
    if (this.isRetired || prefersReducedMotion()) return Promise.resolve(this.jump(motion.to));
    this.stop();
    return new Promise((end) => {
      this.moving = { motion, startMs: performance.now(), end };
      this.onChange();
    });
  }

  stop(): void {
    this.moving?.end();
    this.moving = undefined;
  }

  /** No more frames will come, so any later motion arrives at once. */
  retire(): void {
    this.isRetired = true;
    this.stop();
  }

  /** Brings any motion up to the present. */
  advance(): void {
    if (!this.moving) return;
    const { motion, startMs } = this.moving;
    const fraction = (performance.now() - startMs) / motion.durationMs;
    this.camera = createCamera(fraction < 1 ? motion.at(fraction) : motion.to, this.camera);
    if (fraction >= 1) this.stop();
  }
}

export function prefersReducedMotion(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}
