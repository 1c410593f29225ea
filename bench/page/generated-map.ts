import { type Grid, WARM_UP_GRID, wigglyGrid } from "../data/wiggly-grid.ts";
import { BROWSER_BUILD_URL, importTerrella, MARKS } from "../terrella-api.ts";
import { readPixel } from "./read-back.ts";

declare global {
  interface Window {
    generatedMapMs: Promise<number>;
  }
}

/** The time from handing Terrella a map to its finished frame. */
export async function timeGeneratedMap(element: HTMLElement, grid: Grid): Promise<number> {
  const { createGlobe } = await importTerrella(BROWSER_BUILD_URL);
  const load = async (size: Grid) => {
    const map = wigglyGrid(size);
    const began = performance.now();
    const globe = await createGlobe(element, { map, marks: MARKS, view: { center: [0, 0] } });
    await globe.idle();
    readPixel(element);
    return { globe, ms: performance.now() - began };
  };
  (await load(WARM_UP_GRID)).globe.destroy();
  return (await load(grid)).ms;
}
