import type { Page } from "puppeteer-core";
import { attempt, withinLimit } from "../attempt.ts";
import { peakRiseMB } from "../browser/resident-memory.ts";
import { withServer } from "../browser/server.ts";
import { marksSite } from "../browser/sites.ts";
import {
  awaitFirstFrame,
  saveScreenshot,
  show,
  timeMotion,
  withBlankPage,
} from "../browser/visit.ts";
import { CONTESTANTS, type ContestantName } from "../contestants.ts";
import { median } from "../median.ts";
import type { Options } from "../options.ts";
import { figure, table } from "../report/markdown.ts";
import type { Measurement, Section } from "../report/section.ts";
import { atLeast, atMost, ratio } from "../report/target.ts";
import { VIEWS } from "../views.ts";

const RACES = {
  dots: { title: "A million dots", rival: "deck-gl" },
  arcs: { title: "10,000 raised arcs", rival: "globe-gl" },
} as const;

type Race = keyof typeof RACES;

interface Row extends Measurement {
  race: Race;
  contestant: ContestantName;
  frameMs?: number;
  /** This is a frame of a drag, which Terrella may draw coarser. */
  motionMs?: number;
  peakMB?: number;
}

/** A peer may need most of a minute for one frame of these. */
const PATIENCE = 8;

export async function marksSuite(options: Options): Promise<Section> {
  const rows: Row[] = [];
  for (const race of Object.keys(RACES) as Race[]) {
    for (const contestant of ["terrella", RACES[race].rival] as const) {
      if (!options.contestants.includes(contestant)) continue;
      const title = `${RACES[race].title}: ${CONTESTANTS[contestant].title}`;
      rows.push({
        title,
        race,
        contestant,
        ...(await attempt(title, () => measure(contestant, race, options))),
      });
    }
  }
  const find = (race: Race, contestant: ContestantName): Row | undefined =>
    rows.find((row) => row.race === race && row.contestant === contestant);
  const faster = (goal: number, race: Race, key: "frameMs" | "motionMs") => {
    const { title, rival } = RACES[race];
    const speedUp = ratio(find(race, rival)?.frameMs, find(race, "terrella")?.[key]);
    return atLeast(
      goal,
      "×",
      `${title}${key === "motionMs" ? " in motion" : ""}: faster than ${CONTESTANTS[rival].title}`,
      speedUp,
    );
  };
  return {
    title: "Dots and arcs",
    blocks: [
      "Median milliseconds a frame while the whole globe turns. Memory is the greatest rise of the renderer and GPU processes, from a blank page to the first frame.",
      table(
        ["", "Exact frame, ms", "In motion, ms", "Peak MB"],
        rows.map((row) => [
          row.title,
          figure(row.frameMs),
          figure(row.motionMs),
          figure(row.peakMB),
        ]),
      ),
    ],
    targets: [
      faster(5, "dots", "frameMs"),
      atMost(300, " MB", "A million dots: memory", find("dots", "terrella")?.peakMB),
      faster(4, "arcs", "motionMs"),
    ],
    measurements: rows,
  };
}

async function measure(
  contestant: ContestantName,
  race: Race,
  { limitSeconds, maxFrames }: Options,
) {
  const run = async (page: Page, url: string) => {
    const peakMB = await peakRiseMB(page, async () => {
      await page.goto(url, { timeout: 0 });
      await awaitFirstFrame(page, PATIENCE * limitSeconds);
    });
    await show(page, VIEWS.world);
    await saveScreenshot(page, `${race}-${contestant}`);
    const timing = page.evaluate(
      async (view, most) => (await window.harness).timeFrames(view, most),
      VIEWS.world,
      maxFrames,
    );
    return {
      peakMB,
      frameMs: median(await withinLimit(PATIENCE * limitSeconds, "turning", timing)),
      motionMs:
        contestant === "terrella" && race === "arcs"
          ? median(await timeMotion(page, maxFrames))
          : undefined,
    };
  };
  return withServer(await marksSite(contestant, race), ({ url }) =>
    withBlankPage((page) => run(page, url)),
  );
}
