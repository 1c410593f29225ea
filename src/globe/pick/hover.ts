import type { Point } from "../../geo/plane/box.ts";
import type { Viewport } from "../../view/viewport.ts";
import type { Hit } from "./pick.ts";
import { Tooltip } from "./tooltip.ts";

/** What is under the pointer, with its tooltip and cursor. */
export class Hover {
  /** Where a pointer rests over the viewer, if one does. */
  pointer: Point | undefined;
  hit: Hit | undefined;
  private readonly tooltip: Tooltip;

  constructor(private readonly root: HTMLElement) {
    this.tooltip = new Tooltip(root);
  }

  /** Returns whether another feature, or none, is now under the pointer. */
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
