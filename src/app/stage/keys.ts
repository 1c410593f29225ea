import { putToolDown } from "../marking/tool.ts";
import type { Page } from "../state/page.ts";

/** Sets up Undo, Redo and Escape, and lets the globe's own keys work without focusing it first. */
export function followKeys(page: Page, globeElement: HTMLElement): void {
  document.addEventListener("keydown", (event) => {
    const target = event.target as Element;
    if (event.defaultPrevented || target.closest("dialog")) return;
    if (event.key === "Escape") return putToolDown();
    const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : "";
    // Text that is being edited on the map is not yet a part of the scene, and has its own Undo.
    if ((key === "z" || key === "y") && !target.matches("textarea")) {
      event.preventDefault();
      page.step(key === "y" || event.shiftKey ? "redo" : "undo");
    } else if (target.matches("body, button, summary")) {
      if (
        !globeElement.dispatchEvent(
          new KeyboardEvent("keydown", {
            key: event.key,
            ctrlKey: event.ctrlKey,
            metaKey: event.metaKey,
            altKey: event.altKey,
            cancelable: true,
          }),
        )
      )
        event.preventDefault();
    }
  });
}
