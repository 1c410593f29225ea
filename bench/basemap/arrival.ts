import { attempt } from "../attempt.ts";
import { kilobytes, type Server, type Transfer, withServer } from "../browser/server.ts";
import { HARNESS_PATH, travelSite } from "../browser/sites.ts";
import { countryRecords } from "../data/built-atlas.ts";
import { median } from "../median.ts";
import type { Options } from "../options.ts";
import { figure, table } from "../report/markdown.ts";
import type { Measurement, Section } from "../report/section.ts";
import { atMost } from "../report/target.ts";
import { VARIANTS } from "./scenes.ts";
import { fromWorldView } from "./travel.ts";

const BUDGETS = [
  { ...VARIANTS.basemap, goalKB: 400 },
  { ...VARIANTS.relief, goalKB: 700 },
];

/** This country is so small that it needs the finest level. */
const MICROSTATE = "Monaco";

interface Arrival {
  country: string;
  kb: number;
  files: Pick<Transfer, "path" | "gzipBytes">[];
}

interface Survey {
  worldKB: number;
  /** These are in descending order of size. */
  arrivals: Arrival[];
}

type Row = Measurement & Partial<Survey> & { goalKB: number };

export async function arrivalPart({ limitSeconds }: Options): Promise<Section> {
  const rows: Row[] = [];
  for (const { title, scene, goalKB } of BUDGETS) {
    const measured = await attempt(`Arriving: ${title}`, async () =>
      withServer(await travelSite(scene), (server) => measure(server, limitSeconds)),
    );
    rows.push({ title, goalKB, ...measured });
  }
  return {
    title: "Arriving at a country",
    blocks: [
      `Gzipped kilobytes fetched on going from the loaded world view to each of ${countryRecords().length} countries and territories.`,
      table(
        ["", "World view", "Median", MICROSTATE, "Worst", "Over the goal"],
        rows.map((row) => [row.title, figure(row.worldKB), ...cells(row)]),
      ),
    ],
    targets: rows.map(({ title, goalKB, arrivals }) =>
      atMost(goalKB, " KB", `${title}: arriving at any country`, arrivals?.[0].kb),
    ),
    measurements: rows,
  };
}

function cells({ arrivals, goalKB }: Row): string[] {
  if (!arrivals) return Array(4).fill(figure(undefined));
  return [
    figure(median(arrivals.map(({ kb }) => kb))),
    figure(arrivals.find(({ country }) => country === MICROSTATE)?.kb),
    `${figure(arrivals[0].kb)} (${arrivals[0].country})`,
    String(arrivals.filter(({ kb }) => kb > goalKB).length),
  ];
}

/**
 * A fresh browser for every country would take half an hour. One page therefore lists what each
 * country asks for, and real flights to three of them check that the lists are complete.
 */
async function measure(server: Server, limitSeconds: number): Promise<Survey> {
  const survey = await surveyCountries(server, limitSeconds);
  const { arrivals } = survey;
  const microstate = arrivals.filter(({ country }) => country === MICROSTATE);
  for (const { country, kb } of [arrivals[0], arrivals[arrivals.length >> 1], ...microstate]) {
    const flownKB = await flightKB(server, country, limitSeconds);
    if (flownKB !== kb)
      throw new Error(`a flight to ${country} fetched ${flownKB} KB, but its list has ${kb} KB`);
  }
  return survey;
}

function surveyCountries(server: Server, limitSeconds: number): Promise<Survey> {
  return fromWorldView(server.url, limitSeconds, async ({ filesAskedFor }) => {
    const worldKB = kilobytes(server.transfers.filter(({ path }) => path !== HARNESS_PATH));
    const arrivals: Arrival[] = [];
    for (const { name: country } of countryRecords()) {
      const paths = await filesAskedFor(country);
      const files = paths.map((path) => ({ path, gzipBytes: server.gzipBytesOf(path) }));
      arrivals.push({ country, kb: kilobytes(files), files });
    }
    return { worldKB, arrivals: arrivals.sort((a, b) => b.kb - a.kb) };
  });
}

function flightKB(server: Server, country: string, limitSeconds: number): Promise<number> {
  return fromWorldView(server.url, limitSeconds, async ({ flyTo }) => {
    const before = server.transfers.length;
    await flyTo(country);
    return kilobytes(server.transfers.slice(before));
  });
}
