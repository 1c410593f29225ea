// Prints the times of repeated exports as JSON. Arguments: terrella MODULE_URL, or d3 ATLAS_FILE
import type { View } from "../camera.ts";
import { importTerrella, MARKS } from "../terrella-api.ts";
import { VIEWS } from "../views.ts";
import { d3SVG, readCountries } from "./d3-svg.ts";

type Render = (center: View["center"]) => string | Promise<string>;

/** Each lap goes once round the world, and the first only warms up. */
const LAP_EXPORTS = 12;

const [contestant, source] = process.argv.slice(2);
const render = contestant === "terrella" ? await terrellaRenderer(source) : d3Renderer(source);
await timeLap(render, 0);
// The second lap stops between the first one's centres, so that no result can come from a cache.
console.log(JSON.stringify(await timeLap(render, 0.5)));

async function terrellaRenderer(moduleUrl: string): Promise<Render> {
  const { renderSVG } = await importTerrella(moduleUrl);
  return (center) => renderSVG({ view: { center }, marks: MARKS });
}

function d3Renderer(atlasPath: string): Render {
  const countries = readCountries(atlasPath);
  return (center) => d3SVG(countries, center);
}

async function timeLap(render: Render, offset: number): Promise<number[]> {
  const times: number[] = [];
  for (let step = 0; step < LAP_EXPORTS; step++) {
    const longitude = ((step + offset) * 360) / LAP_EXPORTS - 180;
    const began = performance.now();
    // Measuring the text makes V8 join its pieces, which it would otherwise put off.
    Buffer.byteLength(await render([longitude, VIEWS.world.center[1]]));
    times.push(performance.now() - began);
  }
  return times;
}
