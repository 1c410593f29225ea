import type { Camera } from "../../view/camera.ts";
import { nudge } from "../../view/motion.ts";
import type { View } from "../../view/view.ts";
import { zoomBy } from "../../view/zoom.ts";
import type { CameraController } from "../camera-controller.ts";

/** An arrow key pans by this fraction of the viewport's shorter side. */
const PAN_STEP_FRACTION = 0.1;
const ZOOM_STEP = 1.5;

const pan =
  (right: number, down: number) =>
  (camera: Camera): View => {
    const stepPx = PAN_STEP_FRACTION * Math.min(camera.viewport.width, camera.viewport.height);
    return camera.projection.panBy([-right * stepPx, -down * stepPx]);
  };
const zoom =
  (factor: number) =>
  (camera: Camera): View =>
    zoomBy(camera.view, factor);

const ACTIONS: Record<string, (camera: Camera) => View> = {
  ArrowLeft: pan(-1, 0),
  ArrowRight: pan(1, 0),
  ArrowUp: pan(0, -1),
  ArrowDown: pan(0, 1),
  "+": zoom(ZOOM_STEP),
  "=": zoom(ZOOM_STEP),
  "-": zoom(1 / ZOOM_STEP),
  _: zoom(1 / ZOOM_STEP),
};

export function listenToKeys(
  element: HTMLElement,
  controller: CameraController,
  signal: AbortSignal,
): void {
  let lastTarget: View | undefined;
  const onKey = (event: KeyboardEvent): void => {
    const action = ACTIONS[event.key];
    // With a modifier, these keys are the browser's shortcuts.
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    // Repeated key presses add up. Any other motion stops where it is.
    const { camera, destination } = controller;
    lastTarget = action(destination.view === lastTarget ? destination : camera);
    controller.animate(nudge(camera.view, lastTarget));
  };
  element.addEventListener("keydown", onKey, { signal });
}
