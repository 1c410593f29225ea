import { vec2 } from "gl-matrix";
import type { Point } from "../../geo/plane/box.ts";
import { type LonLat, wrapDegrees } from "../../geo/sphere/vector.ts";
import type { CameraController } from "../camera-controller.ts";

/** Near a pole, holding the position exactly would whip the globe round. */
const MAX_TURN_DEG_PER_PX = 2;

/** A throw is judged by the end of the drag, and a pause before letting go cancels it. */
const THROW_WINDOW_MS = 100;
const PAUSE_MS = 60;
const SLOWEST_THROW_PX_PER_MS = 0.1;

/** One hold on the globe, by a pointer or by the middle of two. */
export class Drag {
  private readonly grabbed: LonLat | null;
  private readonly shift: Point;
  private point: Point;
  private trail: { timeMs: number; point: Point; center: LonLat }[] = [];

  constructor(
    private readonly controller: CameraController,
    start: Point,
  ) {
    this.shift = controller.shiftAt(start);
    this.point = vec2.add([0, 0], start, this.shift) as Point;
    this.grabbed = controller.camera.projection.unproject(this.point);
  }

  moveTo(to: Point, zoomFactor: number, timeMs: number): void {
    const point = vec2.add([0, 0], to, this.shift) as Point;
    const { controller, grabbed } = this;

    const step: Point = [point[0] - this.point[0], point[1] - this.point[1]];
    const maxTurnDeg = zoomFactor === 1 ? MAX_TURN_DEG_PER_PX * vec2.length(step) : undefined;
    if (grabbed) controller.panTo(grabbed, point, zoomFactor, maxTurnDeg);
    else controller.panBy(step, zoomFactor);
    this.point = point;
    this.trail = this.trail.filter(
      (sample, i, trail) => i === trail.length - 1 || timeMs - sample.timeMs < THROW_WINDOW_MS,
    );
    this.trail.push({ timeMs, point, center: controller.camera.view.center });
  }

  /** Lets the globe coast, if it was thrown from a point on it to a point on it. */
  release(timeMs: number): void {
    const { controller, trail } = this;
    if (!this.grabbed || trail.length < 2) return;
    if (trail.some(({ point }) => !controller.camera.projection.unproject(point))) return;
    const [first, last] = [trail[0], trail[trail.length - 1]];
    // Events that arrive in a burst would otherwise pass for a violent throw.
    const elapsedMs = Math.max(16, last.timeMs - first.timeMs);
    const pxPerMs = vec2.distance(first.point, last.point) / elapsedMs;
    if (timeMs - last.timeMs > PAUSE_MS || pxPerMs < SLOWEST_THROW_PX_PER_MS) return;
    const speed = (axis: number): number =>
      wrapDegrees(last.center[axis] - first.center[axis]) / elapsedMs;
    controller.inertia([speed(0), speed(1)]);
  }
}
