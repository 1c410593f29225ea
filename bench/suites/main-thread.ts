import type { Page } from "puppeteer-core";
import { attempt, repeat } from "../attempt.ts";
import { COUNTRY_VIEWS } from "../basemap/scenes.ts";
import { withServer } from "../browser/server.ts";
import { sceneSite } from "../browser/sites.ts";
import { awaitFirstFrame, saveScreenshot, show, visit } from "../browser/visit.ts";
import type { View } from "../camera.ts";
import { median } from "../median.ts";
import type { Options } from "../options.ts";
import { figure, table } from "../report/markdown.ts";
import type { Measurement, Section } from "../report/section.ts";
import { atMost, ratio } from "../report/target.ts";
import type { Scene } from "../terrella-api.ts";
import { VIEWS } from "../views.ts";

interface Case {
  title: string;
  scene: Scene;
  view: View;
  /** The goal is at most this many times the plain globe's time. */
  goal?: number;
}

const GLOBE = [{ mark: "sphere" }, { mark: "graticule" }];
const PLAIN = [...GLOBE, { mark: "countries" }];
const YEARS = { country: Array(4).fill("Chad"), year: [1, 2, 3, 4], value: [1, 2, 3, 4] };

const CASES: Case[] = [
  { title: "Plain globe", scene: { marks: PLAIN }, view: VIEWS.world },
  {
    title: "Country names",
    scene: { marks: [...PLAIN, { mark: "labels" }] },
    view: VIEWS.world,
    goal: 2.5,
  },
  {
    title: "Dashed borders",
    scene: { marks: [...GLOBE, { mark: "countries", strokeDasharray: "3 2" }] },
    view: VIEWS.world,
    goal: 2.5,
  },
  { title: "Equal Earth", scene: { marks: PLAIN }, view: VIEWS.flat, goal: 2.5 },
  {
    title: "Mercator at zoom 4",
    scene: { marks: PLAIN },
    view: { center: [10, 45], zoom: 4, projection: "mercator" },
    goal: 2.5,
  },
  {
    title: "Four facets",
    scene: {
      marks: [...GLOBE, { mark: "countries", data: YEARS, fill: "value" }],
      facet: { by: "year" },
    },
    view: VIEWS.world,
    goal: 2.5,
  },
  {
    title: "Basemap on Kenya",
    scene: { marks: [{ mark: "basemap" }] },
    view: COUNTRY_VIEWS.Kenya,
    goal: 4,
  },
];

type Row = Measurement & { ms?: number };

export async function mainThreadSuite(options: Options): Promise<Section> {
  const rows: Row[] = [];
  for (const each of CASES) {
    const { title, scene } = each;
    const figures = await attempt(`Main thread: ${title}`, async () =>
      withServer(await sceneSite(scene), ({ url }) =>
        visit(url, (page) => measure(page, each, options)),
      ),
    );
    rows.push({ title, ...figures });
  }
  return {
    title: "The main thread",
    blocks: [
      `Milliseconds of processor time that the page's main thread takes for an exact frame while turning, with style, layout and paint. Median of ${options.runs} turns of ${options.maxFrames} frames.`,
      table(
        ["", "ms"],
        rows.map(({ title, ms }) => [title, figure(ms)]),
      ),
    ],
    targets: CASES.flatMap(({ title, goal }, i) =>
      goal
        ? atMost(goal, "×", `${title}: over the plain globe`, ratio(rows[i].ms, rows[0].ms))
        : [],
    ),
    measurements: rows,
  };
}

async function measure(
  page: Page,
  { title, view }: Case,
  { runs, maxFrames, limitSeconds }: Options,
) {
  await awaitFirstFrame(page, limitSeconds);
  await show(page, view);
  await saveScreenshot(page, `main-thread-${title.toLowerCase().replaceAll(" ", "-")}`);
  const session = await page.createCDPSession();
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const readMs = async (): Promise<number> => {
    const { metrics } = await session.send("Performance.getMetrics");
    return 1000 * Number(metrics.find(({ name }) => name === "TaskDuration")?.value);
  };
  const turn = async (): Promise<number> => {
    const before = await readMs();
    await page.evaluate(async (...args) => (await window.harness).turn(...args), view, maxFrames);
    return ((await readMs()) - before) / maxFrames;
  };
  // The first turn lets the engine compile what a frame runs.
  await turn();
  const turns = await repeat(runs, turn);
  return { ms: median(turns) };
}
