import { EVENT_NAMES } from "../globe/events.ts";
import { createGlobe, type Globe } from "../index.ts";
import type { Scene, WrittenScene } from "../scene/spec/schema.ts";
import {
  autoRotateOf,
  SCENE_ATTRIBUTES,
  sceneOfAttributes,
  VIEW_ATTRIBUTES,
} from "./attributes.ts";

/** Node has no `HTMLElement` to extend, and the class is never used there. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

/** This element shows a globe for as long as it is in a document. */
export class TerrellaGlobe extends Base {
  static readonly observedAttributes = [...VIEW_ATTRIBUTES, ...SCENE_ATTRIBUTES, "auto-rotate"];

  // Each attribute is also a property, because frameworks set the property when one exists.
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

  /** The globe is undefined until the first frame is drawn. */
  globe: Globe | undefined;
  /**
   * This promise resolves when all changes so far have been shown or rejected. Its value is the
   * globe, if there is one.
   */
  ready: Promise<Globe | undefined> = Promise.resolve(undefined);
  #scene: WrittenScene | undefined;
  #lifetime: AbortController | undefined;
  /** This set names the attributes and properties whose changes are not yet shown. */
  #pendingChanges: Set<string> | undefined;
  readonly #container = document.createElement("div");

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    // A Content Security Policy may forbid `<style>` elements, but not constructed style sheets.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(":host { display: block } :host([hidden]) { display: none }");
    root.adoptedStyleSheets = [sheet];
    this.#container.style.height = "100%";
    root.append(this.#container);
    // A `scene` property that was set before this class was defined would hide the accessor.
    const presetScene = Object.getOwnPropertyDescriptor(this, "scene");
    if (presetScene && Reflect.deleteProperty(this, "scene")) this.#scene = presetScene.value;
  }

  /** A scene that is set here is used instead of `src`. */
  get scene(): WrittenScene | undefined {
    return this.#scene;
  }

  set scene(scene: WrittenScene | undefined) {
    this.#scene = scene;
    this.#scheduleUpdate("scene");
  }

  connectedCallback(): void {
    this.#lifetime ??= new AbortController();
    if (!this.globe) this.#scheduleUpdate("scene");
  }

  disconnectedCallback(): void {
    // An element that is only being moved is connected again before this microtask runs.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#lifetime?.abort();
      this.#lifetime = this.globe = undefined;
    });
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (now !== before) this.#scheduleUpdate(name);
  }

  /** Batches changes that arrive together into one update. */
  #scheduleUpdate(name: string): void {
    if (!this.#lifetime || this.#pendingChanges?.add(name)) return;
    const pendingChanges = new Set([name]);
    this.#pendingChanges = pendingChanges;
    this.ready = this.ready.then(async () => {
      this.#pendingChanges = undefined;
      const signal = this.#lifetime?.signal;
      if (signal)
        await this.#applyChanges(pendingChanges, signal).catch(
          (error) => signal.aborted || this.#fail(error),
        );
      return this.globe;
    });
  }

  async #applyChanges(changed: Set<string>, signal: AbortSignal): Promise<void> {
    const scene = await sceneOfAttributes(this, this.#scene as Scene);
    const autoRotate = autoRotateOf(this);
    if (this.globe) {
      this.globe.autoRotate = autoRotate;
      // The view and parameters that the user or a script has set are kept, unless this change
      // affects them.
      const isNew = changed.has("scene") || changed.has("src");
      const hasExplicitView = Object.values(scene.view ?? {}).some((part) => part !== undefined);
      const movesView =
        (isNew && hasExplicitView) || VIEW_ATTRIBUTES.some((name) => changed.has(name));
      return this.globe.update({
        ...scene,
        view: movesView ? scene.view : undefined,
        params: isNew || !scene.params ? scene.params : this.globe.params,
      });
    }
    const [scrollPast, inputs] = ["scroll-past", "inputs"].map((name) => this.hasAttribute(name));
    const globe = await createGlobe(this.#container, scene, {
      scrollPast,
      inputs,
      autoRotate,
      signal,
    });
    this.globe = globe;
    for (const name of EVENT_NAMES)
      globe.on(name, (detail) =>
        detail instanceof Error ? this.#fail(detail) : this.#emit(name, detail),
      );
    this.#emit("ready", globe);
  }

  /** Dispatches an event. Returns false if a listener has called `preventDefault`. */
  #emit(name: string, detail: unknown): boolean {
    const options = { detail, bubbles: true, composed: true, cancelable: true };
    return this.dispatchEvent(new CustomEvent(`globe-${name}`, options));
  }

  #fail(error: Error): void {
    if (this.#emit("error", error)) console.error(error);
  }
}
