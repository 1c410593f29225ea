import type { ViewerDom } from "../viewer-dom.ts";
import { isForZoom } from "./wheel.ts";

const HINT_MS = 1200;

/** Lets the wheel and one finger scroll the page, and shows a hint on how to move the globe. */
export function letPageScroll({ root }: ViewerDom, signal: AbortSignal): void {
  const hint = document.createElement("div");
  hint.className = "terrella-hint";
  hint.ariaHidden = "true";
  hint.style.cssText = `position: absolute; left: 50%; top: 50%; translate: -50% -50%;
    padding: 8px 14px; border-radius: 8px; background: #16202bdd; color: #fff; opacity: 0;
    font: 500 14px/1.35 system-ui, sans-serif; text-align: center; pointer-events: none`;
  root.append(hint);
  root.style.touchAction = "pan-x pan-y";
  const showHint = (text: string): void => {
    hint.textContent = text;
    for (const animation of hint.getAnimations()) animation.cancel();
    hint.animate({ opacity: [1, 1, 1, 0] }, HINT_MS);
  };

  const key = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";
  const onWheel = (event: WheelEvent): void => {
    if (!isForZoom(event)) showHint(`Hold ${key} and scroll to zoom`);
  };
  const onTouch = (event: TouchEvent): void => {
    if (event.touches.length > 1 && event.cancelable) event.preventDefault();
    else if (event.type === "touchmove") showHint("Use two fingers to move the globe");
  };
  root.addEventListener("wheel", onWheel, { passive: true, signal });
  root.addEventListener("touchstart", onTouch, { passive: false, signal });
  root.addEventListener("touchmove", onTouch, { passive: false, signal });
}
