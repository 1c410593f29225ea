import { clamp } from "../geo/vector.ts";
import { zoomAbout } from "../view/drag.ts";
import type { Rig } from "./rig.ts";
import { isForZoom } from "./scroll-past.ts";
import type { Stage } from "./stage.ts";

/** By `deltaMode`: pixels, lines and pages. */
const UNIT_PX = [1, 33, 400];
const DOUBLING_PX = 320;

/** A trackpad's pinch comes as a wheel with Ctrl, in steps far smaller than a real wheel's. */
const PINCH_GAIN = 4;
const LARGEST_PINCH_STEP_PX = 50;

export function listenToWheel(
  stage: Stage,
  rig: Rig,
  scrollPast: boolean,
  signal: AbortSignal,
): void {
  const zoom = (event: WheelEvent): void => {
    if (scrollPast && !isForZoom(event)) return;
    event.preventDefault();
    const px = event.deltaY * UNIT_PX[event.deltaMode];
    const gain = event.ctrlKey && Math.abs(px) < LARGEST_PINCH_STEP_PX ? PINCH_GAIN : 1;
    const factor = 2 ** clamp((-px * gain) / DOUBLING_PX, -3, 3);
    const point = stage.pointOf(event);
    const [dx, dy] = rig.shiftAt(point);
    rig.jump(zoomAbout(rig.camera, factor, [point[0] + dx, point[1] + dy]));
  };
  stage.root.addEventListener("wheel", zoom, { passive: false, signal });
}
