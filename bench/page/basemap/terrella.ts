import { BROWSER_BUILD_URL, importTerrella } from "../../terrella-api.ts";
import type { Start } from "../contestant.ts";

export const start: Start = async (element, view, scene) => {
  const { createGlobe } = await importTerrella(BROWSER_BUILD_URL);
  const globe = await createGlobe(element, { ...JSON.parse(scene), view });
  // A layer that failed to load would make the frames quicker.
  globe.on("error", reportError);
  return globe;
};
