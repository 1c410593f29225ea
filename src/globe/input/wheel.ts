import { clamp } from "../../geo/sphere/vector.ts";
import { zoomAbout } from "../../view/zoom.ts";
import type { CameraController } from "../camera-controller.ts";
import type { ViewerDom } from "../viewer-dom.ts";

/** These are the pixels per unit for each `deltaMode`: pixels, lines and pages. */
const UNIT_PX = [1, 33, 400];
const ZOOM_DOUBLING_PX = 320;

/**
 * A trackpad's pinch arrives as wheel events with Ctrl, in far smaller steps than a real wheel's.
 */
const PINCH_GAIN = 4;
const MAX_PINCH_STEP_PX = 50;

export function listenToWheel(
  dom: ViewerDom,
  controller: CameraController,
  scrollPast: boolean,
  signal: AbortSignal,
): void {
  const zoom = (event: WheelEvent): void => {
    if (scrollPast && !isForZoom(event)) return;
    event.preventDefault();
    const deltaPx = event.deltaY * UNIT_PX[event.deltaMode];
    const gain = event.ctrlKey && Math.abs(deltaPx) < MAX_PINCH_STEP_PX ? PINCH_GAIN : 1;
    const factor = 2 ** clamp((-deltaPx * gain) / ZOOM_DOUBLING_PX, -3, 3);
    const point = dom.pointOf(event);
    const [dx, dy] = controller.panelOffsetAt(point);
    controller.jumpTo(zoomAbout(controller.camera, factor, [point[0] + dx, point[1] + dy]), true);
  };
  dom.root.addEventListener("wheel", zoom, { passive: false, signal });
}

export function isForZoom({ ctrlKey, metaKey }: WheelEvent): boolean {
  return ctrlKey || metaKey;
}
