import type { Point } from "../geo/plane/box.ts";
import type { LonLat } from "../geo/sphere/vector.ts";
import { type Camera, createCamera } from "../view/camera.ts";
import type { Motion } from "../view/motion.ts";
import { flight, inertia } from "../view/motion.ts";
import type { Projection } from "../view/projection/projection.ts";
import { DEFAULT_VIEW, type View } from "../view/view.ts";
import type { Viewport } from "../view/viewport.ts";
import { zoomBy } from "../view/zoom.ts";

/** Holds the camera, and moves it at once or over time. */
export class CameraController {
  /** This is the camera of the first panel. Any other panels follow it. */
  camera: Camera;
  /** Returns the offset from a point in any panel to the same point in the first panel. */
  panelOffsetAt = (_point: Point): Point => [0, 0];
  /** This is true while a pointer is pressed on the globe. */
  isHeld = false;
  private isDestroyed = false;
  private animation: { motion: Motion; startMs: number; end(): void } | undefined;

  /** `onChange` is called when the camera has moved, or is about to. */
  constructor(
    /** Returns the viewport of the first panel, which a projection may need to be smaller. */
    private readonly viewportFor: (view: View) => Viewport,
    private readonly onChange: () => void,
  ) {
    this.camera = this.cameraOf(DEFAULT_VIEW);
  }

  get isMoving(): boolean {
    return this.animation !== undefined;
  }

  /** Returns the camera as it will be when the current motion ends. */
  get destination(): Camera {
    return this.animation ? this.cameraOf(this.animation.motion.to) : this.camera;
  }

  /** Sets the camera up again in a new viewport, without stopping a motion. */
  resize(view = this.camera.view): void {
    this.camera = this.cameraOf(view);
  }

  jumpTo(view: View): void {
    this.stop();
    this.camera = this.cameraOf(view);
    this.onChange();
  }

  /** Zooms by a factor, and then moves the view so that a position is under a point. */
  panTo(position: LonLat, point: Point, zoomFactor = 1, maxTurnDeg?: number): void {
    this.jumpTo(this.zoomed(zoomFactor).pan(position, point, maxTurnDeg));
  }

  /** Zooms by a factor, and then moves the picture by some pixels. */
  panBy(offsetPx: Point, zoomFactor = 1): void {
    this.jumpTo(this.zoomed(zoomFactor).panBy(offsetPx));
  }

  /** Continues a drag that moved the centre at this speed, and slows to a stop. */
  inertia(degreesPerMs: LonLat): void {
    if (!prefersReducedMotion()) this.animate(inertia(this.camera, degreesPerMs));
  }

  flyTo(view: View): Promise<void> {
    return this.animate(flight(this.camera.view, view));
  }

  /** Resolves when the motion ends, or is interrupted. */
  animate(motion: Motion): Promise<void> {
    if (this.isDestroyed || prefersReducedMotion()) return Promise.resolve(this.jumpTo(motion.to));
    this.stop();
    return new Promise((end) => {
      this.animation = { motion, startMs: performance.now(), end };
      this.onChange();
    });
  }

  stop(): void {
    this.animation?.end();
    this.animation = undefined;
  }

  /** Stops the motion. No more frames will be drawn, so any later motion jumps to its end. */
  destroy(): void {
    this.isDestroyed = true;
    this.stop();
  }

  /** Advances any motion to the current time. */
  advance(): void {
    if (!this.animation) return;
    const { motion, startMs } = this.animation;
    const fraction = (performance.now() - startMs) / motion.durationMs;
    this.camera = this.cameraOf(fraction < 1 ? motion.at(fraction) : motion.to);
    if (fraction >= 1) this.stop();
  }

  private cameraOf(view: View): Camera {
    return createCamera(view, this.viewportFor(view));
  }

  private zoomed(factor: number): Projection {
    return createCamera(zoomBy(this.camera.view, factor), this.camera.viewport).projection;
  }
}

export function prefersReducedMotion(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}
