import type { Page } from "puppeteer-core";
import { attempt, withinLimit } from "../attempt.ts";
import { withServer } from "../browser/server.ts";
import { contestantSite } from "../browser/sites.ts";
import { awaitFirstFrame, saveScreenshot, show, visit } from "../browser/visit.ts";
import { SCREEN } from "../camera.ts";
import { CONTESTANTS, type Entry, entryTitle, findEntry } from "../contestants.ts";
import { median } from "../median.ts";
import type { Options } from "../options.ts";
import { figure, table } from "../report/markdown.ts";
import type { Measurement, Section } from "../report/section.ts";
import { atLeast, ratio, type Target } from "../report/target.ts";
import { VIEW_TITLES, VIEWS, type ViewName } from "../views.ts";

const ENTRIES: Entry[] = [
  { contestant: "terrella", dataset: "10m" },
  { contestant: "d3", dataset: "10m" },
  { contestant: "maplibre", dataset: "10m" },
  { contestant: "globe-gl", dataset: "10m" },
  { contestant: "deck-gl", dataset: "10m" },
  { contestant: "maplibre", dataset: "50m" },
  { contestant: "globe-gl", dataset: "50m" },
  { contestant: "deck-gl", dataset: "50m" },
  { contestant: "d3", dataset: "110m" },
  { contestant: "d3", dataset: "simplified" },
];

interface Row extends Entry, Measurement {
  framesMs: Partial<Record<ViewName, number[]>>;
}

export async function framesSuite(options: Options): Promise<Section> {
  const rows: Row[] = [];
  for (const entry of ENTRIES) {
    // Coarser data does the same job as 10m only in the world view.
    const views = options.views.filter((view) => view === "world" || entry.dataset === "10m");
    if (!options.contestants.includes(entry.contestant) || views.length === 0) continue;
    rows.push(await measure(entry, views, options));
  }
  return {
    title: "Frames",
    blocks: [
      `Median milliseconds a frame while turning, at ${SCREEN.width} × ${SCREEN.height}. In brackets, as a multiple of Terrella's.`,
      framesTable(rows, options.views),
    ],
    targets: targets(rows),
    measurements: rows,
  };
}

async function measure(entry: Entry, views: ViewName[], options: Options): Promise<Row> {
  // Filled as it goes, so that the views before a failure still count.
  const row: Row = { ...entry, title: entryTitle(entry), framesMs: {} };
  const timeViews = async (page: Page) => {
    await awaitFirstFrame(page, options.limitSeconds);
    for (const view of views) {
      const timing = timeView(page, entry, view, options.maxFrames);
      row.framesMs[view] = await withinLimit(options.limitSeconds, `the ${view} view`, timing);
    }
    return {};
  };
  const { failure } = await attempt(`Frames: ${row.title}`, async () =>
    withServer(await contestantSite(entry), ({ url }) => visit(url, timeViews)),
  );
  return { ...row, failure };
}

async function timeView(page: Page, entry: Entry, view: ViewName, most: number): Promise<number[]> {
  await show(page, VIEWS[view]);
  await saveScreenshot(page, `${view}-${entry.contestant}-${entry.dataset}`);
  return page.evaluate(
    async (from, maxFrames) => (await window.harness).timeFrames(from, maxFrames),
    VIEWS[view],
    most,
  );
}

function frameMs(row: Row | undefined, view: ViewName): number | undefined {
  const times = row?.framesMs[view];
  return times && median(times);
}

function framesTable(rows: Row[], views: ViewName[]): string {
  const terrella = findEntry(rows, "terrella", "10m");
  const cell = (row: Row, view: ViewName) => {
    const ms = frameMs(row, view);
    const multiple = row === terrella ? undefined : ratio(ms, frameMs(terrella, view));
    return multiple ? `${figure(ms)} (${figure(multiple, "×")})` : figure(ms);
  };
  return table(
    ["", ...views.map((view) => VIEW_TITLES[view])],
    rows.map((row) => [row.title, ...views.map((view) => cell(row, view))]),
  );
}

function targets(rows: Row[]): Target[] {
  const terrella = findEntry(rows, "terrella", "10m");
  const against = (goal: number, view: ViewName, rival: string, row: Row | undefined) => {
    const speedUp = ratio(frameMs(row, view), frameMs(terrella, view));
    return atLeast(goal, "×", `${VIEW_TITLES[view]}: faster than ${rival}`, speedUp);
  };
  const peers = rows.filter((row) => row !== terrella && row.dataset === "10m");
  const againstFastest = (goal: number, view: ViewName) => {
    const [fastest] = peers
      .filter((row) => row.framesMs[view])
      .sort((a, b) => Number(frameMs(a, view)) - Number(frameMs(b, view)));
    const name = fastest ? ` (${CONTESTANTS[fastest.contestant].title})` : "";
    return against(goal, view, `the fastest peer on 10m${name}`, fastest);
  };
  return [
    againstFastest(12, "world"),
    against(10, "world", "globe.gl on 50m", findEntry(rows, "globe-gl", "50m")),
    against(10, "world", "MapLibre on 50m", findEntry(rows, "maplibre", "50m")),
    againstFastest(5, "norway"),
    againstFastest(5, "coast"),
  ];
}
