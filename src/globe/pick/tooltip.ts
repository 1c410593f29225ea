import type { Point } from "../../geo/plane/box.ts";
import { clamp } from "../../geo/sphere/vector.ts";
import type { Viewport } from "../../view/viewport.ts";

const GAP_PX = 14;

/** The tooltip follows the pointer and stays inside the viewport. */
export class Tooltip {
  private readonly element = document.createElement("div");

  constructor(parent: HTMLElement) {
    this.element.className = "terrella-tooltip";
    this.element.setAttribute("role", "tooltip");
    this.element.style.cssText = `position: absolute; left: 0; top: 0; display: none;
      box-sizing: border-box; max-width: min(90%, 24em); padding: 5px 9px; border-radius: 6px;
      background: #16202bee; color: #fff; box-shadow: 0 0 0 1px #ffffff33, 0 2px 8px #00000040;
      font: 500 13px/1.35 system-ui, sans-serif; white-space: pre-line; overflow-wrap: anywhere;
      pointer-events: none`;
    parent.append(this.element);
  }

  show(text: string, [x, y]: Point, viewport: Viewport): void {
    const { element } = this;
    element.textContent = text;
    element.style.display = "block";
    const [width, height] = [element.offsetWidth, element.offsetHeight];
    const left = clamp(x + GAP_PX, 0, viewport.width - width);
    const top = y + GAP_PX + height > viewport.height ? y - GAP_PX - height : y + GAP_PX;
    element.style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
  }

  hide(): void {
    this.element.style.display = "none";
    this.element.textContent = "";
  }
}
