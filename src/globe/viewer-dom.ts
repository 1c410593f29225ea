import type { Point } from "../geo/plane/box.ts";
import { viewportOf } from "../layout/panels.ts";
import { withOwnGradients } from "../svg/ids.ts";
import type { Viewport } from "../view/viewport.ts";

const LABEL =
  "Globe. Drag it or use the arrow keys to turn it, and scroll or use plus and minus to zoom.";

const COVER = "position: absolute; inset: 0; width: 100%; height: 100%";

function createSheet(): { element: SVGSVGElement; markup: string } {
  const element = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  element.style.cssText = `${COVER}; pointer-events: none`;
  return { element, markup: "" };
}

/** The viewer's elements. Styles are set by script, so that no stylesheet is needed. */
export class ViewerDom {
  readonly root = document.createElement("div");
  readonly canvas = document.createElement("canvas");
  private size = viewportOf({});
  private readonly id = Math.random().toString(36).slice(2);
  /** Over the canvas, from the bottom up. */
  private readonly sheets = {
    picture: createSheet(),
    highlight: createSheet(),
    text: createSheet(),
  };

  constructor(parent: HTMLElement) {
    const { root, canvas } = this;
    root.className = "terrella";
    root.tabIndex = 0;
    root.setAttribute("role", "application");
    root.setAttribute("aria-label", LABEL);
    // The aspect ratio counts only where the parent has no height of its own to fill.
    root.style.cssText = `position: relative; width: 100%; height: 100%; aspect-ratio: 1;
      overflow: hidden; touch-action: none; user-select: none; -webkit-user-select: none;
      -webkit-tap-highlight-color: transparent; outline-offset: -3px; cursor: grab`;
    canvas.style.cssText = COVER;
    // Until there is something to show, the browser should not wait for the canvas.
    canvas.style.display = "none";
    root.append(canvas, ...Object.values(this.sheets).map(({ element }) => element));
    parent.append(root);
  }

  get isHidden(): boolean {
    return this.root.clientWidth === 0 || this.root.clientHeight === 0;
  }

  /** A hidden element keeps its last size, or has an export's, so that it can still fit and export. */
  measure(): Viewport {
    if (!this.isHidden)
      this.size = { width: this.root.clientWidth, height: this.root.clientHeight };
    return this.size;
  }

  /** Where an event happened, however the page is scrolled or scaled. */
  pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top, width, height } = this.root.getBoundingClientRect();
    const viewport = this.measure();
    return [
      ((clientX - left) * viewport.width) / width,
      ((clientY - top) * viewport.height) / height,
    ];
  }

  write(name: keyof ViewerDom["sheets"], markup: string): void {
    const sheet = this.sheets[name];
    if (markup !== sheet.markup) sheet.element.innerHTML = withOwnGradients(markup, this.id);
    sheet.markup = markup;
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
