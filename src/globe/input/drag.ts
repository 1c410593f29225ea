import { vec2 } from "gl-matrix";
import type { Point } from "../../geo/plane/box.ts";
import { type LonLat, wrapDegrees } from "../../geo/sphere/vector.ts";
import type { CameraController } from "../camera-controller.ts";

/** Near a pole, keeping the position exactly under the pointer would spin the globe too fast. */
const MAX_TURN_DEG_PER_PX = 2;

/**
 * A fling's velocity is measured over the end of the drag. A pause before the release cancels it.
 */
const FLING_WINDOW_MS = 100;
const MAX_PAUSE_MS = 60;
const MIN_FLING_PX_PER_MS = 0.1;

/** Tracks one drag of the globe, by one pointer or by the midpoint of two. */
export class Drag {
  private readonly anchor: LonLat | null;
  private readonly panelOffset: Point;
  private point: Point;
  private samples: { timeMs: number; point: Point; center: LonLat }[] = [];

  constructor(
    private readonly controller: CameraController,
    start: Point,
  ) {
    this.panelOffset = controller.panelOffsetAt(start);
    this.point = vec2.add([0, 0], start, this.panelOffset) as Point;
    this.anchor = controller.camera.projection.unproject(this.point);
  }

  moveTo(to: Point, zoomFactor: number, timeMs: number): void {
    const point = vec2.add([0, 0], to, this.panelOffset) as Point;
    const { controller, anchor } = this;

    const step: Point = [point[0] - this.point[0], point[1] - this.point[1]];
    const maxTurnDeg = zoomFactor === 1 ? MAX_TURN_DEG_PER_PX * vec2.length(step) : undefined;
    if (anchor) controller.panTo(anchor, point, zoomFactor, maxTurnDeg);
    else controller.panBy(step, zoomFactor);
    this.point = point;
    this.samples = this.samples.filter(
      (sample, i, samples) => i === samples.length - 1 || timeMs - sample.timeMs < FLING_WINDOW_MS,
    );
    this.samples.push({ timeMs, point, center: controller.camera.view.center });
  }

  /** Starts inertia, if the drag ended in a fling that stayed on the globe. */
  release(timeMs: number): void {
    const { controller, samples } = this;
    if (!this.anchor || samples.length < 2) return;
    if (samples.some(({ point }) => !controller.camera.projection.unproject(point))) return;
    const [first, last] = [samples[0], samples[samples.length - 1]];
    // Without this minimum, events that arrive in a burst would look like a very fast fling.
    const elapsedMs = Math.max(16, last.timeMs - first.timeMs);
    const pxPerMs = vec2.distance(first.point, last.point) / elapsedMs;
    if (timeMs - last.timeMs > MAX_PAUSE_MS || pxPerMs < MIN_FLING_PX_PER_MS) return;
    const speed = (axis: number): number =>
      wrapDegrees(last.center[axis] - first.center[axis]) / elapsedMs;
    controller.inertia([speed(0), speed(1)]);
  }
}
