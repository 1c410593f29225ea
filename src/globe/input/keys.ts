import type { Camera } from "../../view/camera.ts";
import { nudge } from "../../view/motion.ts";
import type { View } from "../../view/view.ts";
import { zoomBy } from "../../view/zoom.ts";
import type { CameraController } from "../camera-controller.ts";

/** An arrow key looks this share of the frame further that way. */
const STEP = 0.1;
const ZOOM_STEP = 1.5;

const look =
  (right: number, down: number) =>
  (camera: Camera): View => {
    const stepPx = STEP * Math.min(camera.viewport.width, camera.viewport.height);
    return camera.projection.panBy([-right * stepPx, -down * stepPx]);
  };
const zoom =
  (factor: number) =>
  (camera: Camera): View =>
    zoomBy(camera.view, factor);

const ACTIONS: Record<string, (camera: Camera) => View> = {
  ArrowLeft: look(-1, 0),
  ArrowRight: look(1, 0),
  ArrowUp: look(0, -1),
  ArrowDown: look(0, 1),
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
  let lastGoal: View | undefined;
  const onKey = (event: KeyboardEvent): void => {
    const action = ACTIONS[event.key];
    // With a modifier these keys are the browser's.
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    // Presses in a row add up. Any other motion is cut short where it is.
    const { camera, destination } = controller;
    lastGoal = action(destination.view === lastGoal ? destination : camera);
    controller.animate(nudge(camera.view, lastGoal));
  };
  element.addEventListener("keydown", onKey, { signal });
}
