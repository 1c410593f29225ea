import { EVENT_NAMES } from "../globe/events.ts";
import { createGlobe, type Globe } from "../index.ts";
import type { Scene, WrittenScene } from "../scene/spec/schema.ts";
import {
  autoRotateOf,
  SCENE_ATTRIBUTES,
  sceneOfAttributes,
  VIEW_ATTRIBUTES,
} from "./attributes.ts";

/** In Node there is nothing to extend, and the class is never used. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

/** A globe that lives as long as its element is in a document. */
export class TerrellaGlobe extends Base {
  static readonly observedAttributes = [...VIEW_ATTRIBUTES, ...SCENE_ATTRIBUTES, "auto-rotate"];

  // Frameworks set a property where there is one.
  static {
    for (const name of [...VIEW_ATTRIBUTES, ...SCENE_ATTRIBUTES])
      Object.defineProperty(TerrellaGlobe.prototype, name, {
        get(this: Element) {
          return this.getAttribute(name);
        },
        set(this: Element, value: unknown) {
          if (value === null || value === undefined) this.removeAttribute(name);
          else this.setAttribute(name, String(value));
        },
      });
  }

  /** There is none before the first frame. */
  globe: Globe | undefined;
  /** Resolves when all changes so far are shown or refused: to the globe, if there is one. */
  ready: Promise<Globe | undefined> = Promise.resolve(undefined);
  #scene: WrittenScene | undefined;
  #life: AbortController | undefined;
  /** The names of what has changed and is yet to be shown. */
  #due: Set<string> | undefined;
  readonly #box = document.createElement("div");

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    // A policy may forbid style elements, but not these.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(":host { display: block } :host([hidden]) { display: none }");
    root.adoptedStyleSheets = [sheet];
    this.#box.style.height = "100%";
    root.append(this.#box);
    // A scene that was set before this class was defined hides its accessor.
    const early = Object.getOwnPropertyDescriptor(this, "scene");
    if (early && Reflect.deleteProperty(this, "scene")) this.#scene = early.value;
  }

  /** In place of `src`. */
  get scene(): WrittenScene | undefined {
    return this.#scene;
  }

  set scene(scene: WrittenScene | undefined) {
    this.#scene = scene;
    this.#refresh("scene");
  }

  connectedCallback(): void {
    this.#life ??= new AbortController();
    if (!this.globe) this.#refresh("scene");
  }

  disconnectedCallback(): void {
    // An element that is only being moved is back by then.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#life?.abort();
      this.#life = this.globe = undefined;
    });
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (now !== before) this.#refresh(name);
  }

  /** Changes that come together are shown together. */
  #refresh(name: string): void {
    if (!this.#life || this.#due?.add(name)) return;
    const due = new Set([name]);
    this.#due = due;
    this.ready = this.ready.then(async () => {
      this.#due = undefined;
      const signal = this.#life?.signal;
      if (signal)
        await this.#show(due, signal).catch((error) => signal.aborted || this.#fail(error));
      return this.globe;
    });
  }

  async #show(changed: Set<string>, signal: AbortSignal): Promise<void> {
    const scene = await sceneOfAttributes(this, this.#scene as Scene);
    const autoRotate = autoRotateOf(this);
    if (this.globe) {
      this.globe.autoRotate = autoRotate;
      // What the reader or a script has set stays, unless this change is about it.
      const isNew = changed.has("scene") || changed.has("src");
      const isAimed = Object.values(scene.view ?? {}).some((part) => part !== undefined);
      const movesView = (isNew && isAimed) || VIEW_ATTRIBUTES.some((name) => changed.has(name));
      return this.globe.update({
        ...scene,
        view: movesView ? scene.view : undefined,
        params: isNew || !scene.params ? scene.params : this.globe.params,
      });
    }
    const scrollPast = this.hasAttribute("scroll-past");
    const globe = await createGlobe(this.#box, scene, { scrollPast, autoRotate, signal });
    this.globe = globe;
    for (const name of EVENT_NAMES)
      globe.on(name, (detail) =>
        detail instanceof Error ? this.#fail(detail) : this.#tell(name, detail),
      );
    this.#tell("ready", globe);
  }

  /** Returns false if a listener has dealt with it. */
  #tell(name: string, detail: unknown): boolean {
    const options = { detail, bubbles: true, composed: true, cancelable: true };
    return this.dispatchEvent(new CustomEvent(`globe-${name}`, options));
  }

  #fail(error: Error): void {
    if (this.#tell("error", error)) console.error(error);
  }
}
