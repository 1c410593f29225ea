import { readdir, readFile } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import type { FeatureCollection } from "geojson";
import type { StyleSpecification } from "maplibre-gl";
import { bundle } from "../bundle.ts";
import { SCREEN } from "../camera.ts";
import { CONTESTANTS, type ContestantName, type Entry } from "../contestants.ts";
import { datasetJson } from "../data/datasets.ts";
import { flightTables } from "../data/flights.ts";
import type { Grid } from "../data/wiggly-grid.ts";
import { BENCH, DIST } from "../paths.ts";
import type { Scene } from "../terrella-api.ts";
import type { Site } from "./server.ts";

/** The measuring code, which counts towards nobody's download. */
export const HARNESS_PATH = "/harness.js";

export const STYLE_DATA_PATH = "/basemap.json";

/** A page that starts one contestant as soon as it loads. */
export async function contestantSite({ contestant, dataset }: Entry): Promise<Site> {
  const site = await harnessSite(`page/contestants/${contestant}.ts`);
  const { reading } = CONTESTANTS[contestant];
  if (reading) site["/countries.json"] = await datasetJson(dataset, reading);
  if (contestant === "terrella") Object.assign(site, await terrellaFiles());
  if (contestant === "maplibre") Object.assign(site, await maplibreFiles());
  return site;
}

/** The same for one of the scripts in `page/marks`. */
export async function marksSite(contestant: ContestantName, marks: "dots" | "arcs"): Promise<Site> {
  const site = await harnessSite(`page/marks/${contestant}-${marks}.ts`);
  return contestant === "terrella" ? { ...site, ...(await terrellaFiles()) } : site;
}

/** Returns a page that has Terrella show a scene. */
export async function sceneSite(scene: Scene): Promise<Site> {
  return {
    ...(await harnessSite("page/basemap/terrella.ts", JSON.stringify(scene))),
    ...(await terrellaFiles()),
  };
}

/** Returns a page that has MapLibre show a style, whose source is at `STYLE_DATA_PATH`. */
export async function styleSite(style: StyleSpecification, data: FeatureCollection): Promise<Site> {
  return {
    ...(await harnessSite("page/basemap/maplibre.ts", JSON.stringify(style))),
    ...(await maplibreFiles()),
    [STYLE_DATA_PATH]: JSON.stringify(data),
  };
}

/** Returns a page that opens a scene on the world, and then goes where it is told. */
export async function travelSite(scene: Scene): Promise<Site> {
  return {
    "/index.html": html(`
      import { openTraveller } from "${HARNESS_PATH}";
      window.traveller = openTraveller(document.getElementById("globe"), ${JSON.stringify(scene)});`),
    [HARNESS_PATH]: await bundle("page/basemap/traveller.ts", "browser"),
    ...(await terrellaFiles()),
  };
}

/** Returns Terrella's own page, as it is built. */
export function pageSite(): Promise<Site> {
  return filesIn(join(DIST, "site"), "");
}

async function harnessSite(script: string, input = "/countries.json"): Promise<Site> {
  return {
    "/index.html": html(`
      import { run } from "${HARNESS_PATH}";
      import { start } from "/contestant.js";
      window.harness = run(start, document.getElementById("globe"), ${JSON.stringify(input)});`),
    [HARNESS_PATH]: await bundle("page/harness.ts", "browser"),
    "/contestant.js": await bundle(script, "browser"),
  };
}

/** A page that generates a map and has Terrella show it. */
export async function generatedMapSite(grid: Grid): Promise<Site> {
  return {
    "/index.html": html(`
      import { timeGeneratedMap } from "${HARNESS_PATH}";
      const grid = ${JSON.stringify(grid)};
      window.generatedMapMs = timeGeneratedMap(document.getElementById("globe"), grid);`),
    [HARNESS_PATH]: await bundle("page/generated-map.ts", "browser"),
    ...(await terrellaFiles()),
  };
}

export async function bareTrianglesSite(): Promise<Site> {
  return {
    "/index.html": html(`
      import { timeTriangles } from "${HARNESS_PATH}";
      window.timeTriangles = (...args) => timeTriangles(document.getElementById("globe"), ...args);`),
    [HARNESS_PATH]: await bundle("page/bare-triangles.ts", "browser"),
  };
}

/** The built page, and beside it a bare DuckDB with the same flights. */
export async function flightsSite(): Promise<Site> {
  return {
    ...(await pageSite()),
    ...(await flightTables()),
    "/bare.html": html(""),
    [HARNESS_PATH]: await bundle("page/slider.ts", "browser"),
  };
}

async function maplibreFiles(): Promise<Site> {
  const worker = join(BENCH, "node_modules/maplibre-gl/dist/maplibre-gl-worker.mjs");
  return { "/maplibre-worker.js": await readFile(worker) };
}

function terrellaFiles(): Promise<Site> {
  return filesIn(join(DIST, "browser"), "/terrella");
}

async function filesIn(root: string, prefix: string): Promise<Site> {
  const site: Site = {};
  for (const file of await readdir(root, { recursive: true, withFileTypes: true })) {
    if (!file.isFile()) continue;
    const path = join(file.parentPath, file.name);
    site[`${prefix}/${relative(root, path).replaceAll(sep, "/")}`] = await readFile(path);
  }
  return site;
}

function html(script: string): string {
  return `<!doctype html>
    <meta charset="utf-8">
    <link rel="icon" href="data:,">
    <body style="margin: 0; overflow: hidden">
    <div id="globe" style="position: relative; width: ${SCREEN.width}px; height: ${SCREEN.height}px"></div>
    <script type="module">${script}</script>`;
}
