import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { type Atlas, type Countries, countriesOf } from "./atlas.ts";
import { cutAtAntimeridian } from "./cut-antimeridian.ts";
import { repairAtlas } from "./repair-atlas.ts";

/** A scale of world-atlas, or the level of detail that Terrella draws in the world view. */
export type Dataset = "10m" | "50m" | "110m" | "simplified";

/** Whether a library takes rings to lie on the sphere or on a flat map. */
export type Reading = "spherical" | "planar";

/** The JSON to give a peer: TopoJSON where that can say it, since it loads faster, else GeoJSON. */
export async function datasetJson(dataset: Dataset, reading: Reading): Promise<string> {
  const data = dataset === "simplified" ? await readSimplified() : await readAtlas(dataset);
  return JSON.stringify(reading === "planar" ? cutAtAntimeridian(countriesOf(data)) : data);
}

async function readAtlas(scale: Dataset): Promise<Atlas> {
  const path = createRequire(import.meta.url).resolve(`world-atlas/countries-${scale}.json`);
  return repairAtlas(JSON.parse(await readFile(path, "utf8")));
}

/** Imported on demand, because it needs Terrella to have been built and the peers do not. */
async function readSimplified(): Promise<Countries> {
  const url = new URL("../../scripts/simplified-atlas.ts", import.meta.url);
  const script: { simplifiedAtlas(): Countries } = await import(url.href);
  return script.simplifiedAtlas();
}
