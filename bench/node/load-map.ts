// Prints what Terrella takes to export a generated map, as JSON. Arguments: MODULE_URL GRID_JSON
import { WARM_UP_GRID, wigglyGrid } from "../data/wiggly-grid.ts";
import { importTerrella, MARKS } from "../terrella-api.ts";
import { peakMemoryRise } from "./peak-memory.ts";

export interface MapLoad {
  ms: number;
  /** Above what the process held with the library and the GeoJSON in memory. */
  peakMB: number;
}

const [moduleUrl, gridJson] = process.argv.slice(2);
const { renderSVG } = await importTerrella(moduleUrl);
await renderSVG({ map: wigglyGrid(WARM_UP_GRID), marks: MARKS });

const map = wigglyGrid(JSON.parse(gridJson));
let ms = 0;
const peakBytes = await peakMemoryRise(async () => {
  const began = performance.now();
  await renderSVG({ map, marks: MARKS, view: { center: [0, 0] } });
  ms = performance.now() - began;
});
console.log(JSON.stringify({ ms, peakMB: peakBytes / 1e6 } satisfies MapLoad));
