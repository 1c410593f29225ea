import type { Page } from "puppeteer-core";
import { attempt, withinLimit } from "../attempt.ts";
import { type Site, withServer } from "../browser/server.ts";
import { sceneSite, styleSite } from "../browser/sites.ts";
import { awaitFirstFrame, saveScreenshot, show, visit } from "../browser/visit.ts";
import { pixelsPerRadian, SCREEN } from "../camera.ts";
import { CONTESTANTS } from "../contestants.ts";
import { basemapFeatures } from "../data/basemap-features.ts";
import { median } from "../median.ts";
import type { Options } from "../options.ts";
import { figure, table } from "../report/markdown.ts";
import type { Measurement, Section } from "../report/section.ts";
import { atLeast, ratio } from "../report/target.ts";
import { basemapStyle } from "./maplibre-style.ts";
import { COUNTRIES, COUNTRY_VIEWS, type CountryName, fileNameOf, VARIANTS } from "./scenes.ts";

/** MapLibre has no vector relief, so that row has no rival. */
const ENTRIES = [
  { contestant: "terrella", variant: "basemap" },
  { contestant: "maplibre", variant: "basemap" },
  { contestant: "terrella", variant: "unnamed" },
  { contestant: "maplibre", variant: "unnamed" },
  { contestant: "terrella", variant: "relief" },
] as const;

type Entry = (typeof ENTRIES)[number];

interface Times {
  drawnMs: number[];
  onScreenMs: number[];
}

type Row = Measurement & Partial<Times> & { entry: Entry; country: CountryName };

export async function framesPart(options: Options): Promise<Section> {
  const entries = ENTRIES.filter(({ contestant }) => options.contestants.includes(contestant));
  const rows: Row[] = [];
  // The rivals run one after the other, so that both meet the same load on the machine.
  for (const country of COUNTRIES) {
    for (const entry of entries) {
      const title = `${country}: ${titleOf(entry)}`;
      const times = await attempt(title, () => measure(entry, country, options));
      rows.push({ title, entry, country, ...times });
    }
  }

  const ms = ({ contestant, variant }: Entry, country: CountryName, timing: keyof Times) => {
    const times = rows.find(
      ({ entry, ...row }) =>
        entry.contestant === contestant && entry.variant === variant && row.country === country,
    )?.[timing];
    return times && median(times);
  };
  const multiple = (entry: Entry, country: CountryName, timing: keyof Times) =>
    ratio(ms(entry, country, timing), ms({ ...entry, contestant: "terrella" }, country, timing));
  const cell = (entry: Entry, country: CountryName, timing: keyof Times) => {
    const times = entry.contestant !== "terrella" && multiple(entry, country, timing);
    return figure(ms(entry, country, timing)) + (times ? ` (${figure(times, "×")})` : "");
  };
  const tableOf = (heading: string, timing: keyof Times) =>
    table(
      [heading, ...COUNTRIES],
      entries.map((entry) => [
        titleOf(entry),
        ...COUNTRIES.map((each) => cell(entry, each, timing)),
      ]),
    );
  const rival: Entry = { contestant: "maplibre", variant: "basemap" };
  const targetsOf = (label: string, timing: keyof Times) =>
    COUNTRIES.map((country) =>
      atLeast(
        3,
        "×",
        `${country}, ${label}: faster than MapLibre`,
        multiple(rival, country, timing),
      ),
    );
  return {
    title: "Frames",
    blocks: [
      `Median milliseconds a frame while turning, at ${SCREEN.width} × ${SCREEN.height}. In brackets, as a multiple of Terrella's. A frame is drawn when a pixel has been read back. It is on screen when the browser begins the next one, which includes painting Terrella's names.`,
      tableOf("Drawn", "drawnMs"),
      tableOf("On screen", "onScreenMs"),
    ],
    targets: [...targetsOf("drawn", "drawnMs"), ...targetsOf("on screen", "onScreenMs")],
    measurements: rows,
  };
}

function titleOf({ contestant, variant }: Entry): string {
  return `${VARIANTS[variant].title}, ${CONTESTANTS[contestant].title}`;
}

function siteOf({ contestant, variant }: Entry, country: CountryName): Promise<Site> {
  if (contestant === "terrella") return sceneSite(VARIANTS[variant].scene);
  const features = basemapFeatures(pixelsPerRadian(COUNTRY_VIEWS[country].zoom));
  return styleSite(basemapStyle(variant !== "unnamed"), features);
}

async function measure(entry: Entry, country: CountryName, options: Options): Promise<Times> {
  const { limitSeconds, maxFrames } = options;
  const view = COUNTRY_VIEWS[country];
  const time = async (page: Page): Promise<Times> => {
    await show(page, view);
    const run = (method: "timeFrames" | "timeDrag") =>
      page.evaluate(
        async (name, from, most) => (await window.harness)[name](from, most),
        method,
        view,
        maxFrames,
      );
    const times = { drawnMs: await run("timeFrames"), onScreenMs: await run("timeDrag") };
    await show(page, view);
    await saveScreenshot(page, fileNameOf(entry.variant, country, entry.contestant));
    return times;
  };
  return withServer(await siteOf(entry, country), ({ url }) =>
    visit(url, async (page) => {
      await awaitFirstFrame(page, limitSeconds);
      return withinLimit(limitSeconds, "turning", time(page));
    }),
  );
}
