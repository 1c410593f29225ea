import type { Source, SourceEntry } from "../io/source.ts";
import { entryOfSource } from "../io/source.ts";
import type { RowFilter } from "../io/tables/row-filter.ts";
import { type Mark, marksOf, nameOfMark } from "../marks/registry.ts";
import type { ScaleType } from "../scales/options.ts";
import type { ChannelOverrides } from "../scene/edit/add-data.ts";
import {
  marksNamed,
  parsePin,
  withFurniture,
  withPin,
  withStops,
} from "../scene/edit/annotations.ts";
import { isBasemap, withBasemap } from "../scene/edit/basemap.ts";
import { withParamTexts } from "../scene/edit/change-params.ts";
import { canHighlight, highlightOf, withHighlight } from "../scene/edit/highlight.ts";
import { withLabels } from "../scene/edit/labels.ts";
import { sceneFromSettings } from "../scene/spec/check-settings.ts";
import type { Scene } from "../scene/spec/schema.ts";
import { defined, withSettings } from "../scene/spec/settings.ts";
import { readNumber } from "../validate/read-number.ts";
import { SchemaError } from "../validate/schema.ts";
import type { Flags } from "./flags.ts";
import { UsageError } from "./usage-error.ts";

const CONFLICTING_FLAGS = [
  ["center", "country"],
  ["center", "fit"],
  ["country", "fit"],
  ["fit", "zoom"],
] as const;

/** Returns the scene with its own settings overridden by the flags. */
export function withFlags(given: Scene, flags: Flags): Scene {
  const color = defined({
    scheme: flags.scheme,
    type: flags.scale as ScaleType,
    unit: flags.unit,
    tickFormat: flags["tick-format"],
  });
  let scene: Scene = { ...withSettings(given, sceneOfFlags(flags)), marks: marksOf(given) };
  if (flags.basemap) scene = withBasemap(scene);
  if (flags.labels) scene = withLabels(scene, true);
  const facet = flags.facet === undefined ? scene.facet : { by: flags.facet };
  return {
    ...scene,
    facet: facet && flags.interval !== undefined ? { ...facet, interval: flags.interval } : facet,
    color: { ...scene.color, ...color },
  };
}

/** Adds the highlight, the pins and the furniture. They come last, since a table replaces the countries mark. */
export function withAnnotationFlags(given: Scene, flags: Flags): Scene {
  const { highlight, pin = [] } = flags;
  if (highlight && !canHighlight(given))
    throw new UsageError("--highlight needs a scene with countries or a basemap.");
  let scene = highlight ? withHighlight(given, [...highlightOf(given), ...highlight]) : given;
  const pins = pin.map(parsePin);
  scene = pins.reduce(withPin, scene);
  if (flags.route) {
    const stops = (pins.length > 1 ? pins : marksNamed(scene, "pin")).map(({ at }) => at);
    if (stops.length < 2) throw new UsageError("--route needs at least two pins.");
    scene = withStops(scene, stops);
  }
  for (const name of ["locator", "scalebar"] as const)
    if (flags[name]) scene = withFurniture(scene, name, {});
  return scene;
}

function sceneOfFlags(flags: Flags): Scene {
  for (const [one, other] of CONFLICTING_FLAGS) {
    if (flags[one] === undefined || flags[other] === undefined) continue;
    const advice = other === "zoom" ? "Use --country with --zoom." : "Use one of them.";
    throw new UsageError(`--${one} and --${other} cannot go together. ${advice}`);
  }
  try {
    return sceneFromSettings(flags);
  } catch (error) {
    throw new UsageError(`--${(error as Error).message}`);
  }
}

export function channelsOfFlags({ fill, r, reduce }: Flags): ChannelOverrides {
  return defined({ fill, r: readNumber(r), reduce: reduce as ChannelOverrides["reduce"] });
}

/**
 * Applies channel overrides to the scene's last data mark or countries mark. It is used when no
 * data file was given.
 */
export function withChannels(scene: Scene, channels: ChannelOverrides): Scene {
  const { marks = [] } = scene;
  if (Object.keys(channels).length === 0) return scene;
  if (channels.r !== undefined && scene.map !== undefined && !marks.some((mark) => "data" in mark))
    return { ...scene, marks: [...marks, { mark: "dot", data: scene.map, ...channels }] };
  const at = marks.findLastIndex((mark) => "data" in mark || nameOfMark(mark) === "countries");
  if (at < 0 && channels.r === undefined && marks.some(isBasemap))
    return { ...scene, marks: [...marks, { mark: "countries", ...channels }] };
  if (at < 0 || (channels.r !== undefined && nameOfMark(marks[at]) === "countries"))
    throw new UsageError(`--${Object.keys(channels).at(-1)} needs a file of data to show.`);
  return { ...scene, marks: marks.with(at, { ...marks[at], ...channels } as Mark) };
}

/** Applies a `--filter` that follows a scene file to the data of the scene's last mark that has any. */
export function withFilter(scene: Scene, filter: RowFilter): Scene {
  const { marks = [], data = {} } = scene;
  const at = marks.findLastIndex((mark) => "data" in mark);
  if (at < 0) throw new UsageError("--filter needs a file of data.");
  const source = (marks[at] as { data: Source }).data;
  const filtered = (given: Source): SourceEntry => {
    const entry = entryOfSource(given);
    if (entry.sql)
      throw new UsageError("--filter cannot apply to a query. Use --param, or change the query.");
    return { ...entry, filter: { ...entry.filter, ...filter } };
  };
  return typeof source === "string" && Object.hasOwn(data, source)
    ? { ...scene, data: { ...data, [source]: filtered(data[source]) } }
    : { ...scene, marks: marks.with(at, { ...marks[at], data: filtered(source) } as Mark) };
}

/** Each row maps the path of a scene key to the flag that sets that key. */
const FLAG_PATHS: [RegExp, keyof Flags][] = [
  [/^marks.*\.fill$|^color$/, "fill"],
  [/^marks.*\.r$|^r$/, "r"],
  [/\.reduce$/, "reduce"],
  [/\.highlight\[\d+\]$/, "highlight"],
  [/^marks.*\.(at|label)$/, "pin"],
  [/^color\.tickFormat$/, "tick-format"],
  [/^facet\.by$/, "facet"],
  [/^facet\.interval$/, "interval"],
  [/^view\.ellipsoid$/, "ellipsoid"],
  [/^color\.scheme$/, "scheme"],
  [/^color\.type$/, "scale"],
];

/** Rewrites an error about a scene key so that it names the flag that set the key. */
export function blameFlag(error: unknown, flags: Flags): Error | undefined {
  if (!(error instanceof SchemaError)) return undefined;
  const flag = FLAG_PATHS.find(
    ([pattern, name]) => pattern.test(error.path) && flags[name] !== undefined,
  )?.[1];
  const isUsage =
    ["scheme", "scale", "ellipsoid"].includes(String(flag)) ||
    error.reason.startsWith("there is no reducer");
  return flag && new (isUsage ? UsageError : Error)(`--${flag}: ${error.reason}`);
}

export function withParamFlags(scene: Scene, texts: [string, string][]): Scene {
  try {
    return withParamTexts(scene, texts);
  } catch (error) {
    throw new UsageError(`--param: ${(error as SchemaError).reason}`);
  }
}
