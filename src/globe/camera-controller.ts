import type { Point } from "../geo/plane/box.ts";
import type { LonLat } from "../geo/sphere/vector.ts";
import { type Camera, createCamera } from "../view/camera.ts";
import type { Motion } from "../view/motion.ts";
import { easeInOut, flight, inertia } from "../view/motion.ts";
import type { Projection } from "../view/projection/projection.ts";
import { DEFAULT_VIEW, type View } from "../view/view.ts";
import type { Viewport } from "../view/viewport.ts";
import { zoomBy } from "../view/zoom.ts";

/** A morph waits for a frame that takes longer than this, as its first does while shaders compile. */
const MAX_MORPH_STEP_MS = 150;

/** Holds the camera, and moves it at once or over time. */
export class CameraController {
  /** This is the camera of the first panel. Any other panels follow it. */
  camera: Camera;
  /** Returns the offset from a point in any panel to the same point in the first panel. */
  panelOffsetAt = (_point: Point): Point => [0, 0];
  /** This is true while a pointer is pressed on the globe. */
  isHeld = false;
  /** This is true if the last move was a step of a gesture, a motion or a rotation, and no jump. */
  isGliding = false;
  /** While the projection changes, this is the current view in the old projection, and how far it has come. */
  morph: { from: View; fraction: number } | undefined;
  /** Loads what it takes to draw a morph. Resolves to whether one can be drawn. */
  prepareMorph = async (_from: View, _to: View): Promise<boolean> => false;
  private isDestroyed = false;
  /** `lastMs` is undefined until the motion can start. */
  private animation:
    | { motion: Motion; elapsedMs: number; lastMs?: number; end(): void }
    | undefined;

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

  jumpTo(view: View, isGliding = false): void {
    this.stop();
    this.isGliding = isGliding;
    this.camera = this.cameraOf(view);
    this.onChange();
  }

  /** Zooms by a factor, and then moves the view so that a position is under a point. */
  panTo(position: LonLat, point: Point, zoomFactor = 1, maxTurnDeg?: number): void {
    this.jumpTo(this.zoomed(zoomFactor).pan(position, point, maxTurnDeg), true);
  }

  /** Zooms by a factor, and then moves the picture by some pixels. */
  panBy(offsetPx: Point, zoomFactor = 1): void {
    this.jumpTo(this.zoomed(zoomFactor).panBy(offsetPx), true);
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
      const { morphsFrom, to } = motion;
      const animation = {
        motion,
        elapsedMs: 0,
        lastMs: morphsFrom ? undefined : performance.now(),
        end,
      };
      this.animation = animation;
      const start = (canMorph: boolean): void => {
        animation.lastMs = performance.now();
        if (!canMorph) animation.motion = { ...motion, morphsFrom: undefined };
      };
      if (morphsFrom) this.prepareMorph(morphsFrom, to).then(start, () => start(false));
      this.onChange();
    });
  }

  stop(): void {
    const { animation } = this;
    [this.animation, this.morph] = [undefined, undefined];
    animation?.end();
    // No view lies between two projections, so a morph that is cut short takes the new one.
    if (animation?.motion.morphsFrom) {
      const { center, zoom, roll } = this.camera.view;
      this.camera = this.cameraOf({ ...animation.motion.to, center, zoom, roll });
      this.onChange();
    }
  }

  /** Stops the motion. No more frames will be drawn, so any later motion jumps to its end. */
  destroy(): void {
    this.isDestroyed = true;
    this.stop();
  }

  /** Advances any motion to the current time. */
  advance(): void {
    const { animation } = this;
    if (animation?.lastMs === undefined) return;
    const { at, to, durationMs, morphsFrom } = animation.motion;
    const nowMs = performance.now();
    animation.elapsedMs += Math.min(
      nowMs - animation.lastMs,
      morphsFrom ? MAX_MORPH_STEP_MS : Infinity,
    );
    animation.lastMs = nowMs;
    const fraction = animation.elapsedMs / durationMs;
    this.isGliding = fraction < 1;
    const view = fraction < 1 ? at(fraction) : to;
    const { center, zoom, roll, distance } = view;
    this.morph = morphsFrom && {
      from: { ...morphsFrom, center, zoom, roll, distance },
      fraction: easeInOut(fraction),
    };
    if (fraction >= 1) this.stop();
    this.camera = this.cameraOf(view);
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
