import { attempt, repeat, withinLimit } from "../attempt.ts";
import { type LongestTask, longestTask } from "../browser/longest-task.ts";
import { withServer } from "../browser/server.ts";
import { contestantSite } from "../browser/sites.ts";
import { budgetTargets, measureStarts, type Starts } from "../browser/starts.ts";
import { awaitFirstFrame, show, visit } from "../browser/visit.ts";
import { type Entry, entryTitle, findEntry } from "../contestants.ts";
import { median } from "../median.ts";
import type { Options } from "../options.ts";
import { figure, table } from "../report/markdown.ts";
import type { Measurement, Section } from "../report/section.ts";
import { atLeast, atMost, ratio } from "../report/target.ts";
import { VIEWS } from "../views.ts";

const TERRELLA: Entry = { contestant: "terrella", dataset: "10m" };

// globe.gl and deck.gl are left out: no target needs them, and their starts would take minutes.
const ENTRIES: Entry[] = [
  TERRELLA,
  { contestant: "maplibre", dataset: "50m" },
  { contestant: "maplibre", dataset: "10m" },
  { contestant: "d3", dataset: "50m" },
  { contestant: "d3", dataset: "10m" },
];

type Row = Entry & Measurement & Partial<Starts>;

export async function firstFrameSuite(options: Options): Promise<Section> {
  const rows: Row[] = [];
  for (const entry of ENTRIES.filter((e) => options.contestants.includes(e.contestant))) {
    const title = entryTitle(entry);
    const starts = await attempt(`First frame: ${title}`, async () =>
      withServer(await contestantSite(entry), (server) => measureStarts(server, options)),
    );
    rows.push({ ...entry, title, ...starts });
  }
  const terrella = findEntry(rows, "terrella", "10m");
  const title = "Loading Terrella's finest level";
  const task = terrella && { title, ...(await attempt(title, () => measureRefining(options))) };

  const speedUp = (row?: Row) => ratio(row?.ms, terrella?.ms);
  const cells = (row: Row) => [row.ms, speedUp(row), row.totalKB, row.codeKB].map((n) => figure(n));
  return {
    title: "First frame",
    blocks: [
      `From the start of navigation to the first frame with all the countries, in a fresh browser; median of ${options.runs}. Sizes are gzipped, and count all that was requested by then.`,
      table(
        ["", "ms", "× Terrella's", "In all, KB", "Code, KB"],
        rows.map((row) => [row.title, ...cells(row)]),
      ),
      describeTask(task),
    ],
    targets: [
      atLeast(4, "×", "Sooner than MapLibre on 50m", speedUp(findEntry(rows, "maplibre", "50m"))),
      atLeast(4, "×", "Sooner than MapLibre on 10m", speedUp(findEntry(rows, "maplibre", "10m"))),
      ...budgetTargets("Countries alone", terrella),
      atMost(50, " ms", "Longest task while the finest level loads", task?.wallMs),
    ],
    measurements: task ? [...rows, task] : rows,
  };
}

function describeTask({ wallMs, cpuMs }: Partial<LongestTask> = {}): string {
  if (wallMs === undefined) return "";
  return `While Terrella went to zoom ${VIEWS.coast.zoom}, the longest task of the main thread took ${figure(wallMs)} ms by the clock. The busiest used ${figure(cpuMs)} ms of processor time.`;
}

async function measureRefining({ runs, limitSeconds }: Options): Promise<LongestTask> {
  const refine = (url: string) =>
    visit(url, async (page) => {
      await awaitFirstFrame(page, limitSeconds);
      await withinLimit(limitSeconds, "the world view", show(page, VIEWS.world));
      const zoomIn = () =>
        page.evaluate(async (view) => (await window.harness).showUnforced(view), VIEWS.coast);
      return withinLimit(limitSeconds, "loading", longestTask(page, zoomIn));
    });
  const site = await contestantSite(TERRELLA);
  const tasks = await withServer(site, ({ url }) => repeat(runs, () => refine(url)));
  return {
    wallMs: median(tasks.map(({ wallMs }) => wallMs)),
    cpuMs: median(tasks.map(({ cpuMs }) => cpuMs)),
  };
}
