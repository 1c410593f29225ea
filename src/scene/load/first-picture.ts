import type { FeatureSet } from "../../atlas/feature-set.ts";
import type { Identified } from "../../atlas/match/identify.ts";
import type { SourceEntry } from "../../io/source.ts";
import { columnNamed } from "../../io/table.ts";
import { identifyRows } from "../../marks/channels/join.ts";
import type { Data } from "../../marks/mark.ts";
import { isPlacedByName } from "../../marks/mark.ts";
import { marksOf, nameOfMark } from "../../marks/registry.ts";
import { schemeNamed } from "../../scales/schemes.ts";
import type { ChannelOverrides } from "../edit/add-data.ts";
import { withData } from "../edit/add-data.ts";
import { likeliestQuantity, quantitiesOf, soleCategory } from "../edit/guess-column.ts";
import type { Scene } from "../spec/schema.ts";
import { defined } from "../spec/settings.ts";
import { guessScale } from "./guess-scale.ts";

// These functions choose how a file is first shown. Their choices are written into the scene.

/**
 * Adds a file to a scene. `wanted` says how to show it, and what that leaves open is guessed. All
 * marks share one colour scale, so a file that comes without `wanted` gets no column of colours.
 */
export async function withFirstPicture(
  scene: Scene,
  { key, entry, data }: { key: string; entry: SourceEntry; data: Data },
  map: FeatureSet,
  wanted?: ChannelOverrides,
): Promise<Scene> {
  const places = await placesToDraw(data, map, wanted ?? {});
  const isBare = Object.keys(wanted ?? {}).length === 0;
  const channels = isBare ? guessChannels(data, places) : { ...wanted };
  const replaced =
    places && places.kind !== "province" && places.kind !== "city" ? "countries" : undefined;
  const isColored = marksOf(scene).some(
    (mark) => "data" in mark && "fill" in mark && mark.fill && nameOfMark(mark) !== replaced,
  );
  if (isBare && (!wanted || isColored)) channels.fill = undefined;

  // A table that names no places gets the countries mark, which says so.
  const added = withData(
    scene,
    key,
    entry,
    data,
    channels,
    places?.kind ?? (isPlacedByName(data) ? "country" : undefined),
  );
  if (isBare && typeof channels.r === "string" && data.table.rowCount <= MAX_LARGE_DOTS)
    added.r ??= { range: [0, largestRadiusPx(data)] };
  const { scheme, unit: _unit, tickFormat: _format, ...settings } = defined(scene.color ?? {});
  const isOpen =
    !isColored && Object.keys(settings).length === 0 && (!scheme || isSequential(scheme));
  const color = isOpen ? guessScale(data, places, channels) : undefined;
  // A user who names a column or a scheme expects the usual colours.
  const isUnexpected = color?.type === "diverging" && (!isBare || scheme);
  return color && !isUnexpected ? { ...added, color: { ...scene.color, ...color } } : added;
}

function isSequential(scheme: string): boolean {
  try {
    return !["diverging", "categorical"].includes(schemeNamed(scheme).kind);
  } catch {
    // The scale reports a scheme that it does not know.
    return false;
  }
}

/** Returns the places that a file is drawn by. It has none if it is drawn by its own geometry. */
async function placesToDraw(
  data: Data,
  map: FeatureSet,
  { reduce }: ChannelOverrides,
): Promise<Identified | undefined> {
  // A reducer combines the rows of a country, so it prefers countries to the rows' own positions or cities.
  const countries = reduce && (await identifyRows(data, map, "country")).places;
  if (countries) return countries;
  return isPlacedByName(data) && data.table.rowCount > 0
    ? (await identifyRows(data, map)).places
    : undefined;
}

/** Chooses the column to show, for a file that the user has said nothing about. */
function guessChannels(data: Data, places: Identified | undefined): ChannelOverrides {
  const { shapes, table, format } = data;
  const quantity = likeliestQuantity(data, places?.match.column);
  const category = quantity === undefined ? soleCategory(data, places?.match.column) : undefined;
  if (places)
    return places.kind === "city"
      ? { r: quantity, fill: category }
      : { fill: quantity ?? category };
  if (!shapes || format === "JSON grid") return {};
  const hasOwnColors = ["fill", "stroke", "marker-color"].some((name) => columnNamed(table, name));
  if (hasOwnColors || table.rowCount < 2) return {};
  if (shapes.pathFeatures.length === 0)
    return { r: table.rowCount <= MAX_SIZED_DOTS && isSize(data, quantity) ? quantity : undefined };
  // A map's many numbers are mostly its makers' bookkeeping.
  return quantitiesOf(data).length === 1 && shapes.pathPolygons[0] >= 0 ? { fill: quantity } : {};
}

/** Up to this many dots are drawn larger than usual, so that a few cities make a picture. */
const MAX_LARGE_DOTS = 100;

function largestRadiusPx({ table }: Data): number {
  return Math.round(Math.min(20, 100 / Math.sqrt(table.rowCount)));
}

/** More dots than this would hide each other if they had sizes. */
const MAX_SIZED_DOTS = 50_000;

/** Tests whether nearly every row would get a dot, if the dots were sized by a column. */
function isSize({ table }: Data, name: string | undefined): boolean {
  const column = name === undefined ? undefined : columnNamed(table, name);
  return (
    column?.type === "number" &&
    column.values.filter((value) => value > 0).length >= 0.9 * table.rowCount
  );
}
