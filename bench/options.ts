import { parseArgs } from "node:util";
import { CONTESTANTS, type ContestantName } from "./contestants.ts";
import { VIEWS, type ViewName } from "./views.ts";

const SUITE_NAMES = [
  "frames",
  "main-thread",
  "first-frame",
  "export",
  "basemap",
  "scaling",
  "marks",
  "reading",
  "slider",
  "floor",
] as const;
const CONTESTANT_NAMES = Object.keys(CONTESTANTS) as ContestantName[];
const VIEW_NAMES = Object.keys(VIEWS) as ViewName[];

export type SuiteName = (typeof SUITE_NAMES)[number];

export interface Options {
  help: boolean;
  software: boolean;
  suites: SuiteName[];
  contestants: ContestantName[];
  views: ViewName[];
  maxFrames: number;
  runs: number;
  limitSeconds: number;
}

const DEFAULTS = { frames: "40", runs: "3", limit: "45" };

export const USAGE = `Usage: npm run bench -- [SUITE...] [options]

Suites: ${SUITE_NAMES.join(", ")} (default: all)

  --only NAME,...   ${CONTESTANT_NAMES.join(", ")}
  --views NAME,...  ${VIEW_NAMES.join(", ")}
  --frames N        the most frames to time in a view (default ${DEFAULTS.frames})
  --runs N          cold starts to take a median of (default ${DEFAULTS.runs})
  --limit SECONDS   for one load or one view, before giving up (default ${DEFAULTS.limit})
  --software        draw WebGL on the processor, even if the machine has a GPU
  --help`;

export function parseOptions(args: string[]): Options {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      only: { type: "string" },
      views: { type: "string" },
      frames: { type: "string", default: DEFAULTS.frames },
      runs: { type: "string", default: DEFAULTS.runs },
      limit: { type: "string", default: DEFAULTS.limit },
      help: { type: "boolean", default: false },
      software: { type: "boolean", default: false },
    },
  });
  return {
    help: values.help,
    software: values.software,
    suites: choose("suite", SUITE_NAMES, positionals),
    contestants: choose("contestant", CONTESTANT_NAMES, values.only?.split(",")),
    views: choose("view", VIEW_NAMES, values.views?.split(",")),
    maxFrames: count("--frames", values.frames),
    runs: count("--runs", values.runs),
    limitSeconds: count("--limit", values.limit),
  };
}

function choose<T extends string>(kind: string, known: readonly T[], asked: string[] = []): T[] {
  const unknown = asked.find((name) => !known.includes(name as T));
  if (unknown !== undefined) throw new Error(`There is no ${kind} called "${unknown}".`);
  return known.filter((name) => asked.length === 0 || asked.includes(name));
}

function count(option: string, text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`${option} takes a whole number above zero.`);
  return Number(text);
}
