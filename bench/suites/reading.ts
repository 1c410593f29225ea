import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { attempt } from "../attempt.ts";
import { median } from "../median.ts";
import { compileScript, timeCommand, withScratch } from "../node/run-script.ts";
import type { Options } from "../options.ts";
import { DIST } from "../paths.ts";
import { figure, table } from "../report/markdown.ts";
import type { Measurement, Section } from "../report/section.ts";
import { atMost, ratio } from "../report/target.ts";

const ROW_COUNT = 1_000_000;

type Row = Measurement & { ms?: number; peakMB?: number };

export async function readingSuite({ runs, limitSeconds }: Options): Promise<Section> {
  const rows = await withScratch(async (scratch) => {
    const [csv, cli, peakFile] = [
      join(scratch, "rows.csv"),
      join(DIST, "cli.js"),
      join(scratch, "peak"),
    ];
    await writeFile(csv, csvText());
    process.env.PEAK_FILE = peakFile;
    const preload = ["--import", await compileScript("report-peak", scratch)];
    const commands = {
      "d3-dsv with autoType": [await compileScript("d3-csv", scratch), csv],
      "terrella inspect": [cli, "inspect", csv],
      "terrella, to an SVG of dots": [cli, csv, "-o", join(scratch, "rows.svg")],
    };
    const measured: Row[] = [];
    for (const [title, args] of Object.entries(commands)) {
      const figures = await attempt(`Reading: ${title}`, async () => ({
        ms: median((await timeCommand([...preload, ...args], runs, limitSeconds)).runsMs),
        peakMB: Number(await readFile(peakFile, "utf8")) / 1000,
      }));
      measured.push({ title, ...figures });
    }
    return measured;
  });
  const [d3, inspect, draw] = rows;
  return {
    title: "Reading",
    blocks: [
      `Whole commands on a CSV of a million rows, each with a name, a longitude, a latitude and a value; median of ${runs}.`,
      table(
        ["", "ms", "Peak MB"],
        rows.map(({ title, ms, peakMB }) => [title, figure(ms), figure(peakMB)]),
      ),
    ],
    targets: [
      atMost(1, "×", "Inspecting: over d3-dsv", ratio(inspect.ms, d3.ms)),
      atMost(3, "×", "Drawing: over d3-dsv", ratio(draw.ms, d3.ms)),
      atMost(500, " MB", "Drawing: memory", draw.peakMB),
    ],
    measurements: rows,
  };
}

/** The rows are spread evenly over the sphere, by the golden angle, and every name is different. */
function csvText(): string {
  const lines = Array.from({ length: ROW_COUNT }, (_, i) => {
    const [lon, lat] = [
      ((i * 137.507764) % 360) - 180,
      (Math.asin(2 * ((i * 0.754877666) % 1) - 1) * 180) / Math.PI,
    ];
    return `Site ${i},${lon.toFixed(5)},${lat.toFixed(5)},${(((i * 0.569840291) % 1) * 1000).toFixed(2)}`;
  });
  return `name,lon,lat,value\n${lines.join("\n")}\n`;
}
