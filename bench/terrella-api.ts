import type { FeatureCollection } from "geojson";
import type { View } from "./camera.ts";

/**
 * What the benchmark uses of Terrella. It loads the built files, as a user would, and they need not
 * exist when this folder is type-checked.
 */
export interface Terrella {
  createGlobe(element: HTMLElement, scene: Scene): Promise<Globe>;
  renderSVG(scene: Scene): Promise<string>;
}

export interface Scene {
  view?: Partial<View>;
  map?: FeatureCollection;
  theme?: string;
  marks?: object[];
  facet?: object;
}

export interface Globe {
  setView(view: View | { fit: string }): void;
  flyTo(place: string): Promise<void>;
  on(name: "error", listener: (error: Error) => void): () => void;
  idle(): Promise<void>;
  destroy(): void;
}

export const BROWSER_BUILD_URL = "/terrella/terrella.js";

/** What the peers draw too: the ocean, fills and one-pixel borders. */
export const MARKS = [{ mark: "sphere" }, { mark: "countries", strokeWidth: 1 }];

export function importTerrella(url: string): Promise<Terrella> {
  return import(url);
}
