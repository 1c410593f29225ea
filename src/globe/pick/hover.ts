import type { Point } from "../../geo/plane/box.ts";
import type { Viewport } from "../../view/viewport.ts";
import type { Hit } from "./pick.ts";
import { Tooltip } from "./tooltip.ts";

/** Tracks the feature under the pointer, and updates the tooltip and the cursor. */
export class Hover {
  /** This is the pointer's position, if a pointer is over the viewer. */
  pointer: Point | undefined;
  hit: Hit | undefined;
  private readonly tooltip: Tooltip;

  constructor(private readonly root: HTMLElement) {
    this.tooltip = new Tooltip(root);
  }

  /** Shows the tooltip for a hit. Returns whether the hovered feature has changed. */
  show(hit: Hit | undefined, viewport: Viewport): boolean {
    const { pointer, hit: before } = this;
    this.hit = hit;
    if (hit && pointer) this.tooltip.show(hit.picked.title ?? hit.picked.name, pointer, viewport);
    if (hit?.layer === before?.layer && hit?.feature === before?.feature) return false;
    if (!hit) this.tooltip.hide();
    this.root.style.cursor = hit ? "pointer" : "grab";
    return true;
  }
}
