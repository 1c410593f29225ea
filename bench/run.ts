import { existsSync } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { chooseRenderer } from "./browser/renderer.ts";
import { type Options, parseOptions, type SuiteName, USAGE } from "./options.ts";
import { DIST, RESULTS } from "./paths.ts";
import { describeEnvironment } from "./report/environment.ts";
import { formatSection, type Section } from "./report/section.ts";
import { verdict } from "./report/target.ts";
import { exportSuite } from "./suites/export.ts";
import { firstFrameSuite } from "./suites/first-frame.ts";
import { floorSuite } from "./suites/floor.ts";
import { framesSuite } from "./suites/frames.ts";
import { mainThreadSuite } from "./suites/main-thread.ts";
import { marksSuite } from "./suites/marks.ts";
import { readingSuite } from "./suites/reading.ts";
import { scalingSuite } from "./suites/scaling.ts";
import { sliderSuite } from "./suites/slider.ts";

const SUITES: Record<SuiteName, (options: Options) => Promise<Section>> = {
  frames: framesSuite,
  "main-thread": mainThreadSuite,
  "first-frame": firstFrameSuite,
  export: exportSuite,
  // This suite reads the built atlas as it loads, and the peers' other runs do not need that.
  basemap: async (options) => (await import("./suites/basemap.ts")).basemapSuite(options),
  scaling: scalingSuite,
  marks: marksSuite,
  reading: readingSuite,
  slider: sliderSuite,
  floor: floorSuite,
};

process.exitCode = await main(process.argv.slice(2));

async function main(args: string[]): Promise<number> {
  let options: Options;
  try {
    options = parseOptions(args);
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    return 2;
  }
  if (options.help) {
    console.log(USAGE);
    return 0;
  }
  if (options.contestants.includes("terrella") && !existsSync(DIST)) {
    console.error("Terrella is not built. Run `npm run build` first.");
    return 1;
  }
  await runSuites(options);
  return 0;
}

/** Prints the report as it grows, and then saves it. Progress goes to standard error. */
async function runSuites(options: Options): Promise<void> {
  // An earlier run's screenshots would pass for this one's.
  await rm(RESULTS, { recursive: true, force: true });
  await mkdir(RESULTS);

  let report = "";
  const print = (markdown: string) => {
    console.log(`${markdown}\n`);
    report += `${markdown}\n\n`;
  };
  const environment = await describeEnvironment(await chooseRenderer(options.software));
  print(`# Benchmark\n\n${environment.map((line) => `- ${line}`).join("\n")}`);

  const suites: Partial<Record<SuiteName, object>> = {};
  for (const name of options.suites) {
    const section = await SUITES[name](options);
    print(formatSection(section));
    const targets = section.targets.map((target) => ({ ...target, verdict: verdict(target) }));
    suites[name] = { measurements: section.measurements, targets };
  }

  const results = { date: new Date().toISOString(), environment, options, suites };
  await writeFile(join(RESULTS, "results.json"), `${JSON.stringify(results, null, 2)}\n`);
  await writeFile(join(RESULTS, "report.md"), `${report.trimEnd()}\n`);
}
