import { vec2 } from "gl-matrix";
import type { Point } from "../../geo/plane/box.ts";
import type { CameraController } from "../camera-controller.ts";
import type { ViewerDom } from "../viewer-dom.ts";
import { Drag } from "./drag.ts";

export interface PointerListener {
  /** Receives the position of a pointer that is over the viewer, or undefined if there is none. */
  hover(point: Point | undefined): void;
  click(point: Point): void;
}

/** A press that moves further than this is a drag. Fingers wobble more than mice. */
const SLOP_PX = { mouse: 3, other: 8 };

/** Turns pointer events into drags, pinches, clicks and hovers. */
export function listenToPointers(
  dom: ViewerDom,
  controller: CameraController,
  listener: PointerListener,
  scrollPast: boolean,
  signal: AbortSignal,
): void {
  const { root } = dom;
  const pressed = new Map<number, Point>();
  let drag: Drag | undefined;
  /** This is where the press began. It is set only while the press may still become a click. */
  let clickStart: Point | undefined;

  const measurePointers = (): { midpoint: Point; spreadPx: number } => {
    const [a, b = a] = pressed.values();
    return {
      midpoint: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2],
      spreadPx: Math.max(1, vec2.distance(a, b)),
    };
  };

  const press = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    // A first finger, or a mouse that is pressed again, shows that the earlier presses are over.
    if (event.isPrimary || pressed.has(event.pointerId)) cancel();
    const point = dom.pointOf(event);
    // A press on a moving globe only stops it, and does not count as a click.
    clickStart = pressed.size === 0 && !controller.isMoving ? point : undefined;
    controller.stop();
    controller.isHeld = true;
    pressed.set(event.pointerId, point);
    drag = new Drag(controller, measurePointers().midpoint);
    // An event made by a script has no pointer to capture.
    if (event.isTrusted) root.setPointerCapture(event.pointerId);
  };

  const move = (event: PointerEvent): void => {
    const isLoose = event.buttons === 0 && ["mouse", "pen"].includes(event.pointerType);
    if (isLoose && pressed.has(event.pointerId)) cancel();
    const point = dom.pointOf(event);
    if (!drag) listener.hover(event.pointerType === "touch" ? undefined : point);
    if (!drag || !pressed.has(event.pointerId)) return;
    const before = measurePointers();
    pressed.set(event.pointerId, point);
    const slopPx = event.pointerType === "mouse" ? SLOP_PX.mouse : SLOP_PX.other;
    if (clickStart && vec2.distance(clickStart, point) <= slopPx) return;
    clickStart = undefined;
    if (scrollPast && event.pointerType === "touch" && pressed.size < 2) return;
    listener.hover(undefined);
    root.style.cursor = "grabbing";
    const { midpoint, spreadPx } = measurePointers();
    drag.moveTo(midpoint, spreadPx / before.spreadPx, event.timeStamp);
  };

  const release = (event: PointerEvent): void => {
    if (!pressed.delete(event.pointerId)) return;
    if (pressed.size > 0) {
      drag = new Drag(controller, measurePointers().midpoint);
      return;
    }
    controller.isHeld = false;
    if (!clickStart) root.style.cursor = "grab";
    if (event.type === "pointerup" && clickStart) listener.click(clickStart);
    else if (event.type === "pointerup") drag?.release(event.timeStamp);
    drag = undefined;
  };

  /** Ends presses whose release will never come, as when a menu opens over them. */
  const cancel = (): void => {
    if (pressed.size === 0) return;
    pressed.clear();
    [drag, clickStart, controller.isHeld] = [undefined, undefined, false];
    root.style.cursor = "grab";
  };

  root.addEventListener("contextmenu", cancel, { signal });
  window.addEventListener("blur", cancel, { signal });
  root.addEventListener("pointerdown", press, { signal });
  root.addEventListener("pointermove", move, { signal });
  root.addEventListener("pointerup", release, { signal });
  root.addEventListener("pointercancel", release, { signal });
  root.addEventListener("pointerleave", () => listener.hover(undefined), { signal });
}
