import { EVENT_NAMES } from "../globe/events.ts";
import { createGlobe, type Globe } from "../index.ts";
import type { Scene, WrittenScene } from "../scene/schema.ts";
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

  /** There is none before the first frame. */
  globe: Globe | undefined;
  /** Resolves when all changes so far are shown or refused: to the globe, if there is one. */
  ready: Promise<Globe | undefined> = Promise.resolve(undefined);
  #scene: WrittenScene | undefined;
  #life: AbortController | undefined;
  /** The changes that are yet to be shown, if there are any. */
  #due: { movesView: boolean } | undefined;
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
    this.#refresh(scene?.view !== undefined);
  }

  connectedCallback(): void {
    this.#life ??= new AbortController();
    if (!this.globe) this.#refresh(true);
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
    if (now !== before) this.#refresh(name === "src" || VIEW_ATTRIBUTES.includes(name));
  }

  /** Changes that come together are shown together. */
  #refresh(movesView: boolean): void {
    if (!this.#life) return;
    if (this.#due) {
      this.#due.movesView ||= movesView;
      return;
    }
    const due = { movesView };
    this.#due = due;
    this.ready = this.ready.then(async () => {
      this.#due = undefined;
      const signal = this.#life?.signal;
      if (signal)
        await this.#show(due.movesView, signal).catch(
          (error) => signal.aborted || this.#fail(error),
        );
      return this.globe;
    });
  }

  async #show(movesView: boolean, signal: AbortSignal): Promise<void> {
    const scene = await sceneOfAttributes(this, this.#scene as Scene);
    const autoRotate = autoRotateOf(this);
    if (this.globe) {
      this.globe.autoRotate = autoRotate;
      return this.globe.update(movesView ? scene : { ...scene, view: undefined });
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
