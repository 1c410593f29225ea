import { effect } from "@preact/signals";
import { hasAnnotations, viewportOf } from "../../layout/panels.ts";
import { baseThemeName } from "../../scales/themes.ts";
import type { Page } from "../state/page.ts";
import { openPanels } from "../state/panels.ts";

/** A chosen frame has this much room round it, so that its edge shows. */
const FRAME_MARGIN_PX = 4;

/**
 * A bare globe has the whole window. Once the picture has anything in its corners, or a wide panel is
 * open, it has only the room that the controls leave. A chosen size is shown whole, scaled down if it must be.
 */
export function followFrame(page: Page, stage: HTMLElement, frame: HTMLElement): void {
  const fit = (): void => {
    const { scene, viewer } = page;
    const size = (scene.width ?? scene.height) === undefined ? undefined : viewportOf(scene);
    const isDocked =
      !!size ||
      hasAnnotations(page.drawing) ||
      openPanels.value.some((name) => name !== "appearance");
    document.body.classList.toggle("docked", isDocked);
    document.body.classList.toggle("framed", !!size);
    document.documentElement.dataset.theme = baseThemeName(scene.theme);
    const [width, height] = [stage.clientWidth, stage.clientHeight].map((px) =>
      Math.max(1, px - 2 * FRAME_MARGIN_PX),
    );
    const scale = size ? Math.min(1, width / size.width, height / size.height) : 1;
    frame.style.cssText = size
      ? `width: ${size.width}px; height: ${size.height}px; --scale: ${scale}`
      : "";
    if (viewer.displayScale === scale) return;
    viewer.displayScale = scale;
    if (viewer.resize()) viewer.loop.request();
  };
  effect(fit);
  new ResizeObserver(fit).observe(stage);

  // On a phone the sidebar lies across the top, and the picture starts below it.
  const sidebar = document.getElementById("sidebar") as HTMLElement;
  const noteHeight = (): void =>
    document.body.style.setProperty("--sidebar-height", `${sidebar.offsetHeight}px`);
  new ResizeObserver(() => requestAnimationFrame(noteHeight)).observe(sidebar);
}
