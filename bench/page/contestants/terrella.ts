import { BROWSER_BUILD_URL, importTerrella, MARKS } from "../../terrella-api.ts";
import type { Start } from "../contestant.ts";

export const start: Start = async (element, view) => {
  const { createGlobe } = await importTerrella(BROWSER_BUILD_URL);
  return createGlobe(element, { view, marks: MARKS });
};
