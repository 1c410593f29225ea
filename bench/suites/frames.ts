import type { Page } from "puppeteer-core";
import { attempt, withinLimit } from "../attempt.ts";
import { withServer } from "../browser/server.ts";
import { contestantSite } from "../browser/sites.ts";
import { awaitFirstFrame, saveScreenshot, show, timeMotion, visit } from "../browser/visit.ts";
import { SCREEN } from "../camera.ts";
import { CONTESTANTS, type Entry, entryTitle, findEntry } from "../contestants.ts";
import { median } from "../median.ts";
import type { Options } from "../options.ts";
import { figure, table } from "../report/markdown.ts";
import type { Measurement, Section } from "../report/section.ts";
import { atLeast, atMost, ratio, type Target } from "../report/target.ts";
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
  /** These are the frames of a drag, which only Terrella may draw coarser. */
  motionMs: Row["framesMs"];
}

export async function framesSuite(options: Options): Promise<Section> {
  const rows: Row[] = [];
  for (const entry of ENTRIES) {
    // Coarser data does the same job as 10m only in the world view.
    const drawsFlat = ["terrella", "d3"].includes(entry.contestant);
    const views = options.views.filter(
      (view) => view === "world" || (entry.dataset === "10m" && (view !== "flat" || drawsFlat)),
    );
    if (!options.contestants.includes(entry.contestant) || views.length === 0) continue;
    rows.push(await measure(entry, views, options));
  }
  return {
    title: "Frames",
    blocks: [
      `Median milliseconds a frame while turning, at ${SCREEN.width} × ${SCREEN.height}. In brackets, as a multiple of Terrella's exact frame.`,
      framesTable(rows, options.views),
    ],
    targets: targets(rows),
    measurements: rows,
  };
}

async function measure(entry: Entry, views: ViewName[], options: Options): Promise<Row> {
  // Filled as it goes, so that the views before a failure still count.
  const row: Row = { ...entry, title: entryTitle(entry), framesMs: {}, motionMs: {} };
  const timeViews = async (page: Page) => {
    await awaitFirstFrame(page, options.limitSeconds);
    for (const view of views) {
      const timing = timeView(page, entry, view, options.maxFrames);
      row.framesMs[view] = await withinLimit(options.limitSeconds, `the ${view} view`, timing);
      if (entry.contestant === "terrella")
        row.motionMs[view] = await timeMotion(page, options.maxFrames);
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
  const lines = rows.flatMap((row) => {
    const cells = views.map((view) => cell(row, view));
    return row === terrella
      ? [
          [`${row.title}, exact`, ...cells],
          [`${row.title}, in motion`, ...views.map((view) => figure(motionMs(row, view)))],
        ]
      : [[row.title, ...cells]];
  });
  return table(["", ...views.map((view) => VIEW_TITLES[view])], lines);
}

function motionMs(row: Row | undefined, view: ViewName): number | undefined {
  const times = row?.motionMs[view];
  return times && median(times);
}

function targets(rows: Row[]): Target[] {
  const terrella = findEntry(rows, "terrella", "10m");
  const [fastest] = rows
    .filter((row) => row !== terrella && row.dataset === "10m" && row.framesMs.world)
    .sort((a, b) => Number(frameMs(a, "world")) - Number(frameMs(b, "world")));
  const peer = `the fastest peer on 10m${fastest ? ` (${CONTESTANTS[fastest.contestant].title})` : ""}`;
  const [peerMs, exactMs, flatMs] = [
    frameMs(fastest, "world"),
    frameMs(terrella, "world"),
    frameMs(terrella, "flat"),
  ];
  return [
    atLeast(
      12,
      "×",
      `World in motion: faster than ${peer}`,
      ratio(peerMs, motionMs(terrella, "world")),
    ),
    atLeast(6.5, "×", `World, exact: faster than ${peer}`, ratio(peerMs, exactMs)),
    atMost(2, "×", "Flat world, exact: over the globe's frame", ratio(flatMs, exactMs)),
    atLeast(
      8,
      "×",
      "Flat world, exact: faster than d3-geo on 10m",
      ratio(frameMs(findEntry(rows, "d3", "10m"), "flat"), flatMs),
    ),
  ];
}
