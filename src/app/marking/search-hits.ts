import type { Directory } from "../../atlas/places/find.ts";
import { hullOfFound, namesBeyond } from "../../atlas/places/find.ts";
import { loadPlaces, placesNamed } from "../../atlas/places/gazetteer.ts";
import type { SearchHit } from "../../atlas/places/search.ts";
import { searchEverywhere, searchMaps } from "../../atlas/places/search.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import { marksNamed } from "../../scene/edit/annotations.ts";
import { readNumber } from "../../validate/read-number.ts";
import { isInView } from "../../view/camera.ts";
import { centerOf } from "../../view/fit.ts";
import type { Page } from "../state/page.ts";
import { markPlaces, pinPosition } from "./mark-places.ts";
import { formatPosition, isCity } from "./places.ts";
import { tool } from "./tool.ts";

/** This is one line of a search's results. */
export interface Choice {
  name: string;
  detail: string;
}

/** A choice of the page's search is some places, or a position. */
export interface Destination extends Choice {
  hits: SearchHit[];
  position?: LonLat;
}

/** A search gives what it can at once, and the rest when it has loaded the gazetteer. */
export interface Results<Item> {
  now: Item[];
  /** The first of `now` is sure to stay the first. */
  isSettled?: boolean;
  later: Promise<Item[]>;
}

export const MAX_RESULTS = 7;

/** Searches for a place, for a position, or for a list of places with semicolons or commas between them. */
export function searchDestinations(directory: Directory, query: string): Results<Destination> {
  const positions = parsePositions(query).map((position) => ({
    name: formatPosition(position),
    detail: "Pin this point",
    hits: [],
    position,
  }));
  if (positions.length > 0)
    return { now: positions, isSettled: true, later: Promise.resolve(positions) };
  const destinationOf = (hit: SearchHit): Destination => ({ ...hit, hits: [hit] });
  const parts = query
    .split(query.includes(";") ? ";" : ",")
    .map((part) => part.trim())
    .filter(Boolean);
  // "Paris, Texas" is one place, so commas make a list only of countries.
  const isList =
    parts.length > 1 && (query.includes(";") || namesBeyond(directory.maps, parts).length === 0);
  const single = async () =>
    (await searchEverywhere(directory, query, MAX_RESULTS)).map(destinationOf);
  return {
    now: isList ? [] : searchMaps(directory.maps, query, MAX_RESULTS).map(destinationOf),
    isSettled: !isList && namesBeyond(directory.maps, [query]).length === 0,
    later: isList ? searchList(directory, query, parts) : single(),
  };
}

async function searchList(
  directory: Directory,
  query: string,
  parts: string[],
): Promise<Destination[]> {
  await loadPlaces([query, ...parts]);
  const isOnePlace =
    !query.includes(";") &&
    (namesBeyond(directory.maps, [query]).length === 0 ||
      placesNamed(query, directory.countries.places).length > 0);
  const found = await Promise.all(
    (isOnePlace ? [query] : parts).map((part) => searchEverywhere(directory, part, 1)),
  );
  const hits = found.flat();
  const missing = parts.filter((_, i) => found[i]?.length === 0);
  const detail =
    missing.length > 0
      ? `Not found: ${missing.join(", ")}`
      : isOnePlace
        ? hits[0].detail
        : `${hits.length} places`;
  return hits.length > 0 ? [{ name: hits.map(({ name }) => name).join("; "), detail, hits }] : [];
}

const DEGREES = /([-−]?\d{1,3}(?:\.\d+)?)\s*°?\s*([NSEW])?/.source;

/** Reads a position. Two bare numbers may be in either order, so both readings are given, latitude first. */
function parsePositions(text: string): LonLat[] {
  const [, a, aSide = "", b, bSide = ""] =
    new RegExp(`^\\s*${DEGREES}[\\s,;]+${DEGREES}\\s*$`).exec(text.toUpperCase()) ?? [];
  if (a === undefined) return [];
  const [first, second] = [
    [a, aSide],
    [b, bSide],
  ].map(([digits, side]) => Number(readNumber(digits)) * (/[SW]/.test(side) ? -1 : 1));
  const readings: LonLat[] = [
    ...(/[EW]/.test(aSide) || /[NS]/.test(bSide) ? [] : [[second, first] as LonLat]),
    ...(/[NS]/.test(aSide) || /[EW]/.test(bSide) ? [] : [[first, second] as LonLat]),
  ];
  return readings.filter(([lon, lat]) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90);
}

/** Goes to what a search has found, and marks it with the tool in hand. */
export async function goTo(page: Page, { hits, position }: Destination): Promise<void> {
  const { drawing, viewer } = page;
  const used = tool.value;
  const hull = position ? [position] : hits.flatMap(({ found }) => hullOfFound(found));
  const isSpot = position || hits.every(({ found }) => found.entry?.kind === "city");
  const hasWork =
    drawing.highlight.some((name) => !isCity(drawing, name)) ||
    marksNamed(page.scene, "pin").length > 0;
  const keepsZoom = used.kind === "paint" || used.kind === "add";
  const { camera } = viewer.controller;
  const middle = hull.length > 0 ? centerOf(hull) : camera.view.center;
  // A map that is being marked stays as it is framed, for as long as it shows the new place.
  if (!((keepsZoom || (isSpot && hasWork && camera.view.zoom > 1)) && isInView(middle, camera))) {
    if (keepsZoom) viewer.controller.flyTo({ ...camera.view, center: middle });
    else viewer.flyOnto(hull);
  }
  if (position) return pinPosition(page, position);
  const marked = hits.filter(({ found }) => found.entry || found.map === drawing.maps[0]);
  if (marked.length > 0)
    await markPlaces(
      page,
      marked.map(({ query }) => query),
      used,
    );
}
