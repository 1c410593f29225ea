import { wrapDegrees } from "../../geo/sphere/vector.ts";
import type { View } from "../../view/view.ts";
import { type CameraController, prefersReducedMotion } from "../camera-controller.ts";

/** How long it stays still once someone has moved it or pointed at something. */
const REST_MS = 2000;
/** After a longer gap, as when a tab comes back, it goes on from where it was. */
const LONGEST_STEP_MS = 250;

/** Turns the globe eastwards by itself, while it is on the screen and left alone. */
export class AutoRotation {
  private speed = 0;
  private isOnScreen = false;
  private frame: number | undefined;
  private lastMs = 0;
  private restsUntilMs = 0;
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

  /** Degrees a second at zoom 1. The ground keeps that pace on the screen at any closer zoom. */
  get degPerSecond(): number {
    return this.speed;
  }

  set degPerSecond(speed: number) {
    this.speed = speed;
    this.schedule();
  }

  private schedule(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    const turns = this.speed !== 0 && this.isOnScreen;
    this.frame = turns ? requestAnimationFrame((nowMs) => this.step(nowMs)) : undefined;
    if (!turns) this.lastView = undefined;
  }

  private step(nowMs: number): void {
    const { controller, lastView } = this;
    const { view, projection } = controller.camera;
    const isDisturbed = controller.isMoving || this.isHeld() || (lastView && lastView !== view);
    if (isDisturbed) this.restsUntilMs = nowMs + REST_MS;
    if (lastView && nowMs > this.restsUntilMs && projection.hasHorizon && !prefersReducedMotion()) {
      const seconds = Math.min(LONGEST_STEP_MS, nowMs - this.lastMs) / 1000;
      const [lon, lat] = view.center;
      const turnDeg = (this.speed * seconds) / Math.max(1, view.zoom);
      controller.jumpTo({ ...view, center: [wrapDegrees(lon - turnDeg), lat] });
    }
    [this.lastMs, this.lastView] = [nowMs, controller.camera.view];
    this.schedule();
  }
}
