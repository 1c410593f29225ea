import type { View } from "../../camera.ts";
import { BROWSER_BUILD_URL, importTerrella, type Scene } from "../../terrella-api.ts";
import { VIEWS } from "../../views.ts";

/** A traveller moves one globe between countries. Each call resolves once its view is drawn. */
export interface Traveller {
  flyTo(country: string): Promise<void>;
  jumpTo(country: string): Promise<void>;
  /** Returns the paths that a country's view asks for. They are refused, so nothing is cached. */
  filesAskedFor(country: string): Promise<string[]>;
}

declare global {
  interface Window {
    traveller: Promise<Traveller>;
  }
}

/** No country needs the files of this view of the open ocean. */
const ELSEWHERE: View = { center: [-125, -50], zoom: 20 };

/** Resolves when the world view has all its detail. */
export async function openTraveller(element: HTMLElement, scene: Scene): Promise<Traveller> {
  const { createGlobe } = await importTerrella(BROWSER_BUILD_URL);
  const globe = await createGlobe(element, { ...scene, view: VIEWS.world });
  let isRefusing = false;
  globe.on("error", (error) => isRefusing || reportError(error));
  await globe.idle();

  const jumpTo = (view: View | { fit: string }): Promise<void> => {
    globe.setView(view);
    return globe.idle();
  };
  return {
    flyTo: (country) => globe.flyTo(country).then(() => globe.idle()),
    jumpTo: (country) => jumpTo({ fit: country }),
    async filesAskedFor(country) {
      const paths = new Set<string>();
      isRefusing = true;
      window.fetch = (url) => {
        paths.add(new URL(String(url), location.href).pathname);
        return Promise.reject(new Error("refused by the benchmark"));
      };
      // Terrella does not at once repeat the last load that failed, which a neighbour may share.
      await jumpTo(ELSEWHERE);
      paths.clear();
      await jumpTo({ fit: country });
      return [...paths];
    },
  };
}
