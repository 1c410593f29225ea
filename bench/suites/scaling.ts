import { attempt, repeat, withinLimit } from "../attempt.ts";
import { withServer } from "../browser/server.ts";
import { generatedMapSite } from "../browser/sites.ts";
import { saveScreenshot, visit } from "../browser/visit.ts";
import { type Grid, vertexCount } from "../data/wiggly-grid.ts";
import { median } from "../median.ts";
import type { MapLoad } from "../node/load-map.ts";
import { compileScript, runNode, withScratch } from "../node/run-script.ts";
import type { Options } from "../options.ts";
import { NODE_BUILD_URL } from "../paths.ts";
import { figure, table } from "../report/markdown.ts";
import type { Measurement, Section } from "../report/section.ts";
import { atMost, ratio, type Target } from "../report/target.ts";

/** Pairs of maps, of which the second has ten times as much of one thing. */
const PAIRS: Record<string, [Grid, Grid]> = {
  vertices: [
    { columns: 40, rows: 25, sideEdges: 25 },
    { columns: 40, rows: 25, sideEdges: 250 },
  ],
  features: [
    { columns: 160, rows: 125, sideEdges: 2 },
    { columns: 500, rows: 400, sideEdges: 2 },
  ],
};

const COSTS = {
  nodeMs: "time in Node",
  peakMB: "memory in Node",
  browserMs: "time in the browser",
};

type Cost = keyof typeof COSTS;
type Row = Measurement & Partial<Record<Cost, number>>;

export async function scalingSuite(options: Options): Promise<Section> {
  const rows: Row[] = [];
  const targets: Target[] = [];
  for (const [what, grids] of Object.entries(PAIRS)) {
    const pair: Row[] = [];
    if (options.contestants.includes("terrella")) {
      for (const grid of grids) pair.push(await measure(grid, options));
    }
    rows.push(...pair);
    for (const cost of Object.keys(COSTS) as Cost[]) {
      const growth = ratio(pair.at(1)?.[cost], pair.at(0)?.[cost]);
      targets.push(atMost(12, "×", `Ten times the ${what}: ${COSTS[cost]}`, growth));
    }
  }
  return {
    title: "Scaling",
    blocks: [
      `Terrella on generated maps, from GeoJSON in memory to the SVG in Node and to the finished frame in the browser; median of ${options.runs}. Memory is the rise in the process's resident size.`,
      table(
        ["", "Node, ms", "Node, peak MB", "Browser, ms"],
        rows.map((r) => [r.title, figure(r.nodeMs), figure(r.peakMB), figure(r.browserMs)]),
      ),
    ],
    targets,
    measurements: rows,
  };
}

async function measure(grid: Grid, options: Options): Promise<Row> {
  const features = (grid.columns * grid.rows).toLocaleString("en");
  const title = `${features} features, ${vertexCount(grid).toLocaleString("en")} vertices`;
  const node = await attempt(`Scaling in Node: ${title}`, () => inNode(grid, options));
  const browser = await attempt(`Scaling in the browser: ${title}`, () => inBrowser(grid, options));
  return { title, ...node, ...browser, failure: node.failure ?? browser.failure };
}

async function inNode(grid: Grid, { runs, limitSeconds }: Options) {
  const loads = await withScratch(async (scratch) => {
    const script = await compileScript("load-map", scratch);
    const args = ["--expose-gc", script, NODE_BUILD_URL, JSON.stringify(grid)];
    return repeat<MapLoad>(runs, async () => JSON.parse(await runNode(args, limitSeconds)));
  });
  return {
    nodeMs: median(loads.map(({ ms }) => ms)),
    peakMB: median(loads.map(({ peakMB }) => peakMB)),
    nodeRuns: loads,
  };
}

async function inBrowser(grid: Grid, { runs, limitSeconds }: Options) {
  const load = (url: string) =>
    visit(url, async (page) => {
      const loading = page.evaluate(() => window.generatedMapMs);
      const ms = await withinLimit(limitSeconds, "the first frame", loading);
      await saveScreenshot(page, `scaling-${vertexCount(grid)}-vertices`);
      return ms;
    });
  const site = await generatedMapSite(grid);
  const browserRunsMs = await withServer(site, ({ url }) => repeat(runs, () => load(url)));
  return { browserMs: median(browserRunsMs), browserRunsMs };
}
