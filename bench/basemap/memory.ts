import type { Page } from "puppeteer-core";
import { attempt } from "../attempt.ts";
import { residentMB } from "../browser/resident-memory.ts";
import { withServer } from "../browser/server.ts";
import { travelSite } from "../browser/sites.ts";
import { countryRecords } from "../data/built-atlas.ts";
import type { Options } from "../options.ts";
import { figure, table } from "../report/markdown.ts";
import type { Section } from "../report/section.ts";
import { atMost, ratio } from "../report/target.ts";
import { COUNTRIES, VARIANTS } from "./scenes.ts";
import { fromWorldView, type RemoteTraveller } from "./travel.ts";

const VISITS = 100;
const VISITS_PER_SAMPLE = 20;
/** Memory counts as level if it grows by no more than this after the first sample. */
const MAX_GROWTH_PERCENT = 10;

interface Sample {
  visits: number;
  heapMB: number;
  residentMB: number;
}

const MEASURES = [
  { key: "heapMB", title: "Heaps and array buffers" },
  { key: "residentMB", title: "Renderer and GPU processes" },
] as const;

export async function memoryPart({ limitSeconds }: Options): Promise<Section> {
  const title = `Visiting ${VISITS} countries`;
  const measured = await attempt(title, async () =>
    withServer(await travelSite(VARIANTS.relief.scene), async ({ url }) => ({
      samples: await fromWorldView(url, limitSeconds, tour),
    })),
  );
  const { samples = [] } = measured;
  const growthPercent = (key: keyof Sample) => {
    const factor = ratio(samples.at(-1)?.[key], samples.at(0)?.[key]);
    return factor && 100 * (factor - 1);
  };
  return {
    title,
    blocks: [
      "Megabytes held by one page with relief, after garbage collection.",
      table(
        ["Countries visited", ...samples.map(({ visits }) => String(visits))],
        MEASURES.map(({ key, title }) => [title, ...samples.map((each) => figure(each[key]))]),
      ),
    ],
    targets: MEASURES.map(({ key, title }) => {
      const subject = `${title}: growth from ${VISITS_PER_SAMPLE} to ${VISITS} countries`;
      return atMost(MAX_GROWTH_PERCENT, "%", subject, growthPercent(key));
    }),
    measurements: [{ title, ...measured }],
  };
}

async function tour({ page, jumpTo }: RemoteTraveller): Promise<Sample[]> {
  const records = countryRecords();
  const samples: Sample[] = [];
  for (let visits = 1; visits <= VISITS; visits++) {
    await jumpTo(records[Math.floor(((visits - 1) * records.length) / VISITS)].name);
    if (visits % VISITS_PER_SAMPLE > 0) continue;
    // Every sample follows the same views, so that the regions in use are of the same size.
    for (const country of COUNTRIES) await jumpTo(country);
    samples.push({ visits, heapMB: await heapMB(page), residentMB: await residentMB(page) });
  }
  return samples;
}

/** Collects the garbage of a page and its workers, and returns what their JavaScript still holds. */
async function heapMB(page: Page): Promise<number> {
  const own = await page.createCDPSession();
  let bytes = 0;
  for (const session of [own, ...page.workers().map(({ client }) => client)]) {
    try {
      // Array buffers are freed after the collection that finds them dead, so it takes two.
      await session.send("HeapProfiler.collectGarbage");
      await session.send("HeapProfiler.collectGarbage");
      const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
      bytes += usedSize + backingStorageSize;
    } catch (error) {
      // An idle worker stops by itself, and then holds nothing.
      if (!session.detached) throw error;
    }
  }
  await own.detach();
  return bytes / 1e6;
}
