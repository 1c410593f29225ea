import type { Point } from "../geo/plane/box.ts";
import { viewportOf } from "../layout/panels.ts";
import { prefixDefinitionIds } from "../svg/ids.ts";
import type { Viewport } from "../view/viewport.ts";

const ARIA_LABEL =
  "Globe. Drag it or use the arrow keys to turn it, and scroll or use plus and minus to zoom.";

const FILL_PARENT_CSS = "position: absolute; inset: 0; width: 100%; height: 100%";

function createOverlay(): { element: SVGSVGElement; markup: string } {
  const element = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  element.style.cssText = `${FILL_PARENT_CSS}; pointer-events: none`;
  return { element, markup: "" };
}

/** Holds the viewer's elements. Styles are set by script, so that no stylesheet is needed. */
export class ViewerDom {
  readonly root = document.createElement("div");
  readonly canvas = document.createElement("canvas");
  /** This holds the labels, which are kept from frame to frame. It lies under the annotations. */
  readonly labels = document.createElement("div");
  private size = viewportOf({});
  private readonly id = Math.random().toString(36).slice(2);
  /** These SVG elements lie over the canvas. They are listed from the bottom up. */
  private readonly overlays = {
    picture: createOverlay(),
    highlight: createOverlay(),
    definitions: createOverlay(),
    frames: createOverlay(),

    annotations: createOverlay(),
  };

  constructor(parent: HTMLElement) {
    const { root, canvas } = this;
    root.className = "terrella";
    root.tabIndex = 0;
    root.setAttribute("role", "application");
    root.setAttribute("aria-label", ARIA_LABEL);
    // The aspect ratio counts only where the parent has no height of its own to fill.
    root.style.cssText = `position: relative; width: 100%; height: 100%; aspect-ratio: 1;
      overflow: hidden; touch-action: none; user-select: none; -webkit-user-select: none;
      -webkit-tap-highlight-color: transparent; outline-offset: -3px; cursor: grab`;
    canvas.style.cssText = FILL_PARENT_CSS;
    // Until there is something to show, the browser should not wait for the canvas.
    canvas.style.display = "none";
    root.append(canvas, ...Object.values(this.overlays).map(({ element }) => element));
    this.labels.style.cssText = `${FILL_PARENT_CSS}; pointer-events: none`;
    this.overlays.annotations.element.before(this.labels);
    parent.append(root);
  }

  get isHidden(): boolean {
    return this.root.clientWidth === 0 || this.root.clientHeight === 0;
  }

  /**
   * Returns the element's size. A hidden element keeps its last size, or has an export's default
   * size, so that fitting and exporting still work.
   */
  measure(): Viewport {
    if (!this.isHidden)
      this.size = { width: this.root.clientWidth, height: this.root.clientHeight };
    return this.size;
  }

  /** Returns an event's position in the viewport, however the page is scrolled or scaled. */
  pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top, width, height } = this.root.getBoundingClientRect();
    const viewport = this.measure();
    return [
      ((clientX - left) * viewport.width) / width,
      ((clientY - top) * viewport.height) / height,
    ];
  }

  write(name: keyof ViewerDom["overlays"], markup: string): void {
    const overlay = this.overlays[name];
    if (markup !== overlay.markup) overlay.element.innerHTML = this.own(markup);
    overlay.markup = markup;
  }

  /** Makes the references in some markup lead to this viewer's own definitions. */
  own(markup: string): string {
    return prefixDefinitionIds(markup, this.id);
  }

  /** Calls `onChange` when the size or the pixel ratio changes, until the signal is aborted. */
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
