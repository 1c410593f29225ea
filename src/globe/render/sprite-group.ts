import { RADIANS } from "../../geo/sphere/vector.ts";
import { parent } from "../../svg/markup.ts";
import type { Sprite } from "../../svg/sprites.ts";

/** Each sprite of a group in motion is a layer of the compositor, unless there are more than this. */
const MAX_COMPOSITED = 400;

const SPRITE_CSS =
  "position: absolute; width: 1px; height: 1px; overflow: visible; transform-origin: 0 0; will-change: inherit";

interface Shown {
  element: SVGSVGElement;
  transform: string;
}

/**
 * Keeps one layer's sprites on the screen. Each is an `<svg>` of its own that CSS moves, since the browser
 * would lay out and paint text again if it moved within one.
 */
export class SpriteGroup {
  readonly element = document.createElement("div");
  private shown = new Map<string, Shown>();

  /** `localize` adapts markup to the document that it goes into. */
  constructor(
    private readonly font: string,
    private readonly localize: (markup: string) => string,
  ) {}

  /** Shows these sprites, from the bottom up, and no others. At rest they are painted anew, which makes them sharp. */
  show(sprites: Sprite[], isAtRest: boolean): void {
    this.element.style.willChange =
      isAtRest || sprites.length > MAX_COMPOSITED ? "auto" : "transform";
    const before = this.shown;
    this.shown = new Map();
    let above: Element | null = null;
    for (const sprite of sprites.toReversed()) {
      if (this.shown.has(sprite.key)) continue;
      const shown: Shown = before.get(sprite.key) ?? {
        element: this.element.insertBefore(this.create(sprite), above),
        transform: "",
      };
      before.delete(sprite.key);
      this.shown.set(sprite.key, shown);
      move(shown, sprite);
      above = shown.element;
    }
    for (const { element } of before.values()) element.remove();
  }

  private create(sprite: Sprite): SVGSVGElement {
    const { shared, elements } = sprite.markup();
    const element = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    element.style.cssText = SPRITE_CSS;
    element.innerHTML = this.localize(
      parent("g", { "font-family": this.font, ...shared }, elements),
    );
    return element;
  }
}

function move(shown: Shown, { at: [x, y], angleRad }: Sprite): void {
  const turn = angleRad ? ` rotate(${(angleRad / RADIANS).toFixed(1)}deg)` : "";
  const transform = `translate(${x.toFixed(2)}px,${y.toFixed(2)}px)${turn}`;
  if (transform !== shown.transform) shown.element.style.transform = transform;
  shown.transform = transform;
}
