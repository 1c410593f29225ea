import { RADIANS } from "../../geo/sphere/vector.ts";
import type { Sprite } from "../../svg/sprites.ts";

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

interface Shown {
  /** Each element has the transform that its own markup gave it, which the sprite's goes in front of. */
  elements: { element: Element; own: string }[];
  transform: string;
}

/** Keeps the elements of one layer's sprites on the screen, and changes only what has to change. */
export class SpriteGroup {
  readonly element = document.createElementNS(SVG_NAMESPACE, "g");
  private shown = new Map<string, Shown>();

  /** `localize` adapts markup to the document that it goes into. */
  constructor(
    font: string,
    private readonly localize: (markup: string) => string,
  ) {
    this.element.setAttribute("font-family", font);
  }

  /** Shows these sprites, from the bottom up, and no others. */
  show(sprites: Sprite[]): void {
    const before = this.shown;
    this.shown = new Map();
    let above: Element | null = null;
    for (const sprite of sprites.toReversed()) {
      if (this.shown.has(sprite.key)) continue;
      const shown: Shown = before.get(sprite.key) ?? this.create(sprite, above);
      before.delete(sprite.key);
      this.shown.set(sprite.key, shown);
      move(shown, sprite);
      above = shown.elements.find(({ element }) => !isHalo(element))?.element ?? above;
    }
    for (const { elements } of before.values())
      for (const { element } of elements) element.remove();
  }

  private create(sprite: Sprite, above: Element | null): Shown {
    const { shared, elements: markup } = sprite.markup();
    for (const [name, value] of Object.entries(shared))
      if (value !== undefined && !this.element.hasAttribute(name))
        this.element.setAttribute(name, String(value));
    const holder = document.createElementNS(SVG_NAMESPACE, "g");
    holder.innerHTML = this.localize(markup.join(""));
    const elements = [...holder.children].map((element) => ({
      element,
      own: element.getAttribute("transform") ?? "",
    }));
    // As in an export, every halo lies under every text.
    for (const { element } of elements)
      this.element.insertBefore(element, isHalo(element) ? this.element.firstChild : above);
    return { elements, transform: "" };
  }
}

function isHalo(element: Element): boolean {
  return element.hasAttribute("aria-hidden");
}

function move(shown: Shown, { at: [x, y], angleRad }: Sprite): void {
  const turn = angleRad ? ` rotate(${(angleRad / RADIANS).toFixed(1)})` : "";
  const transform = `translate(${x.toFixed(2)} ${y.toFixed(2)})${turn}`;
  if (transform === shown.transform) return;
  shown.transform = transform;
  for (const { element, own } of shown.elements) element.setAttribute("transform", transform + own);
}
