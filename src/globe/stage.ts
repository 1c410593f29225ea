import type { Frame, Point } from "../view/camera.ts";

const LABEL =
  "Globe. Drag it or use the arrow keys to turn it, and scroll or use plus and minus to zoom.";

/** The viewer's elements. Styles are set by script, so that no stylesheet is needed. */
export class Stage {
  readonly root = document.createElement("div");
  readonly canvas = document.createElement("canvas");
  private readonly overlay = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  private annotations = "";

  constructor(parent: HTMLElement) {
    const { root, canvas, overlay } = this;
    root.className = "terrella";
    root.tabIndex = 0;
    root.setAttribute("role", "application");
    root.setAttribute("aria-label", LABEL);
    // The aspect ratio counts only where the parent has no height of its own to fill.
    root.style.cssText = `position: relative; width: 100%; height: 100%; aspect-ratio: 1;
      overflow: hidden; touch-action: none; user-select: none; -webkit-user-select: none;
      -webkit-tap-highlight-color: transparent; outline-offset: -3px; cursor: grab`;
    canvas.style.cssText = "position: absolute; inset: 0; width: 100%; height: 100%";
    overlay.style.cssText = `${canvas.style.cssText}; pointer-events: none`;
    // Until there is something to show, the browser should not wait for the canvas.
    canvas.style.display = "none";
    root.append(canvas, overlay);
    parent.append(root);
  }

  /** A hidden element counts as one pixel, which keeps every figure finite. */
  measure(): Frame {
    return { width: this.root.clientWidth || 1, height: this.root.clientHeight || 1 };
  }

  /** Where an event happened, however the page is scrolled or scaled. */
  pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top, width, height } = this.root.getBoundingClientRect();
    const frame = this.measure();
    return [((clientX - left) * frame.width) / width, ((clientY - top) * frame.height) / height];
  }

  annotate(markup: string): void {
    if (markup !== this.annotations) this.overlay.innerHTML = markup;
    this.annotations = markup;
  }

  /** Calls back when the size or the pixel ratio changes, until the signal ends it. */
  watchSize(onChange: () => void, signal: AbortSignal): void {
    const observer = new ResizeObserver(onChange);
    observer.observe(this.root);
    signal.addEventListener("abort", () => observer.disconnect());
    const watchRatio = (): void => {
      const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
      const listener = (): void => {
        onChange();
        watchRatio();
      };
      query.addEventListener("change", listener, { once: true, signal });
    };
    watchRatio();
  }
}
