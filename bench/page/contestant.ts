import type { View } from "../camera.ts";

/** A library that is showing the globe. */
export interface Contestant {
  /** Moves the camera. The drawing happens at once or in the next animation frame. */
  setView(view: View): void;
  /** Resolves once all that the current view needs is loaded and drawn. */
  idle(): Promise<void>;
}

/**
 * Fills `element` with a globe, and resolves on the first frame that has the countries. `input` is
 * the address of a peer's countries, or for a basemap the scene or the style as JSON.
 */
export type Start = (element: HTMLElement, view: View, input: string) => Promise<Contestant>;
