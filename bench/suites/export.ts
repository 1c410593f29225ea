import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { attempt } from "../attempt.ts";
import { EXPORT } from "../camera.ts";
import { type Entry, entryTitle, findEntry } from "../contestants.ts";
import { datasetJson } from "../data/datasets.ts";
import { median } from "../median.ts";
import { compileScript, runNode, timeCommand, withScratch } from "../node/run-script.ts";
import type { Options } from "../options.ts";
import { DIST, NODE_BUILD_URL, RESULTS } from "../paths.ts";
import { figure, table } from "../report/markdown.ts";
import type { Measurement, Section } from "../report/section.ts";
import { atLeast, atMost, ratio } from "../report/target.ts";
import { MARKS } from "../terrella-api.ts";
import { VIEWS } from "../views.ts";

const ENTRIES: Entry[] = [
  { contestant: "terrella", dataset: "10m" },
  { contestant: "d3", dataset: "10m" },
  { contestant: "d3", dataset: "simplified" },
];

interface Export {
  warmMs: number;
  coldMs: number;
  sizeKB: number;
  warmRunsMs: number[];
  coldRunsMs: number[];
}

/** Node's arguments for each of the two measurements. */
interface Commands {
  warm: string[];
  cold: string[];
}

type Row = Entry & Measurement & Partial<Export>;

export async function exportSuite(options: Options): Promise<Section> {
  const rows: Row[] = [];
  for (const entry of ENTRIES.filter((e) => options.contestants.includes(e.contestant))) {
    const title = entryTitle(entry);
    const figures = await attempt(`Export: ${title}`, () =>
      withScratch(async (scratch) => measure(entry, await prepare(entry, scratch), options)),
    );
    rows.push({ ...entry, title, ...figures });
  }
  const terrella = findEntry(rows, "terrella", "10m");
  const d3 = findEntry(rows, "d3", "10m");
  return {
    title: "Export",
    blocks: [
      `The ${EXPORT.width}-pixel world as SVG, in Node. Warm is the median call, with a new centre each time. Cold is the whole command; median of ${options.runs}.`,
      table(
        ["", "Warm, ms", "Cold, ms", "Size, KB"],
        rows.map((row) => [row.title, figure(row.warmMs), figure(row.coldMs), figure(row.sizeKB)]),
      ),
    ],
    targets: [
      atLeast(25, "×", "Warm: faster than d3-geo on 10m", ratio(d3?.warmMs, terrella?.warmMs)),
      atLeast(3, "×", "Cold: faster than d3-geo on 10m", ratio(d3?.coldMs, terrella?.coldMs)),
      atMost(300, " KB", "Size", terrella?.sizeKB),
    ],
    measurements: rows,
  };
}

async function prepare({ contestant, dataset }: Entry, scratch: string): Promise<Commands> {
  const warmScript = await compileScript("warm-export", scratch);
  const center = VIEWS.world.center.join(",");
  if (contestant === "terrella") {
    // Without a scene, the command would draw lakes and a graticule, which d3-geo does not.
    const scenePath = join(scratch, "scene.json");
    await writeFile(scenePath, JSON.stringify({ marks: MARKS }));
    return {
      warm: [warmScript, contestant, NODE_BUILD_URL],
      cold: [join(DIST, "cli.js"), scenePath, "--center", center],
    };
  }
  const atlasPath = join(scratch, "countries.json");
  await writeFile(atlasPath, await datasetJson(dataset, "spherical"));
  return {
    warm: [warmScript, contestant, atlasPath],
    cold: [await compileScript("d3-command", scratch), atlasPath, center],
  };
}

async function measure(entry: Entry, { warm, cold }: Commands, options: Options): Promise<Export> {
  const warmRunsMs: number[] = JSON.parse(await runNode(warm, options.limitSeconds));
  const { output: svg, runsMs: coldRunsMs } = await timeCommand(
    cold,
    options.runs,
    options.limitSeconds,
  );
  await writeFile(join(RESULTS, `export-${entry.contestant}-${entry.dataset}.svg`), svg);
  const sizeKB = Buffer.byteLength(svg) / 1000;
  return { warmMs: median(warmRunsMs), coldMs: median(coldRunsMs), sizeKB, warmRunsMs, coldRunsMs };
}
