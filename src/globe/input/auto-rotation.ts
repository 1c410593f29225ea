import { wrapDegrees } from "../../geo/sphere/vector.ts";
import type { View } from "../../view/view.ts";
import { type CameraController, prefersReducedMotion } from "../camera-controller.ts";

/** Rotation pauses for this long after the user moves the globe or points at a feature. */
const PAUSE_MS = 2000;
/** The time step is capped, so that the globe does not jump when a hidden tab is shown again. */
const MAX_STEP_MS = 250;

/** Rotates the globe eastwards while it is on the screen and the user is not using it. */
export class AutoRotation {
  private speed = 0;
  private isOnScreen = false;
  private frameId: number | undefined;
  private lastMs = 0;
  private pausedUntilMs = 0;
  private lastView: View | undefined;

  constructor(
    element: HTMLElement,
    private readonly controller: CameraController,
    private readonly isHeld: () => boolean,
    signal: AbortSignal,
  ) {
    const observer = new IntersectionObserver((entries) => {
      this.isOnScreen = !signal.aborted && entries[entries.length - 1].isIntersecting;
      this.schedule();
    });
    observer.observe(element);
    signal.addEventListener("abort", () => {
      observer.disconnect();
      this.isOnScreen = false;
      this.schedule();
    });
  }

  /**
   * This is the speed at zoom 1. At any closer zoom, the ground moves at the same speed on the
   * screen.
   */
  get degPerSecond(): number {
    return this.speed;
  }

  set degPerSecond(speed: number) {
    this.speed = speed;
    this.schedule();
  }

  private schedule(): void {
    if (this.frameId !== undefined) cancelAnimationFrame(this.frameId);
    const isActive = this.speed !== 0 && this.isOnScreen;
    this.frameId = isActive ? requestAnimationFrame((nowMs) => this.step(nowMs)) : undefined;
    if (!isActive) this.lastView = undefined;
  }

  private step(nowMs: number): void {
    const { controller, lastView } = this;
    const { view, projection } = controller.camera;
    const isInterrupted = controller.isMoving || this.isHeld() || (lastView && lastView !== view);
    if (isInterrupted) this.pausedUntilMs = nowMs + PAUSE_MS;
    if (
      lastView &&
      nowMs > this.pausedUntilMs &&
      projection.hasHorizon &&
      !prefersReducedMotion()
    ) {
      const seconds = Math.min(MAX_STEP_MS, nowMs - this.lastMs) / 1000;
      const [lon, lat] = view.center;
      const turnDeg = (this.speed * seconds) / Math.max(1, view.zoom);
      controller.jumpTo({ ...view, center: [wrapDegrees(lon - turnDeg), lat] }, true);
    }
    [this.lastMs, this.lastView] = [nowMs, controller.camera.view];
    this.schedule();
  }
}
