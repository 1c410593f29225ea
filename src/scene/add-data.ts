import { matchCountries } from "../atlas/match-countries.ts";
import { hullOfShapes } from "../atlas/user-map.ts";
import type { WorldMap } from "../atlas/world-map.ts";
import { angleBetweenRad, type LonLat, RADIANS, toVector } from "../geo/vector.ts";
import { nameOfEntry, type SourceEntry } from "../io/source.ts";
import { listColumns } from "../io/table.ts";
import type { Data } from "../marks/mark.ts";
import { DEFAULT_MARKS, type Mark } from "../marks/registry.ts";
import { centerOf } from "../view/fit.ts";
import type { Loader } from "./loader.ts";
import type { Scene } from "./schema.ts";

/** A scene with one more file among its data, and the mark that best shows it. */
export async function addData(
  scene: Scene,
  entry: SourceEntry,
  loader: Loader,
): Promise<{ scene: Scene; data: Data }> {
  const key = freeKey(scene, nameOfEntry(entry, "data"));
  const [map, data] = [await loader.loadMap(scene), await loader.load({}, entry, key)];
  const marks = withMark(scene.marks ?? DEFAULT_MARKS, await markFor(key, data, map));
  return { scene: { ...scene, data: { ...scene.data, [key]: entry }, marks }, data };
}

/** The file's own name, without its folders and extensions. */
function freeKey({ data = {} }: Scene, name: string): string {
  const stem = /([^/\\.]+)[^/\\]*$/.exec(name)?.[1] ?? "data";
  let key = stem;
  for (let count = 2; Object.hasOwn(data, key); count++) key = `${stem}-${count}`;
  return key;
}

async function markFor(key: string, data: Data, map: WorldMap): Promise<Mark> {
  if (data.countryColumn !== undefined) return { mark: "countries", data: key };
  if (data.map) return { mark: "geo", data: key };
  const doubts: string[] = [];
  if (await matchCountries(data.table, map.places, undefined, doubts))
    return { mark: "countries", data: key };
  const advice =
    doubts[0] ??
    `${listColumns(data.table)} The options "longitude", "latitude" and "country" can name them.`;
  throw new Error(`${data.name}: found no geometry, positions or countries to draw. ${advice}`);
}

/** The countries are drawn once, so a table of them takes the place of the last. */
function withMark(marks: Mark[], added: Mark): Mark[] {
  const at =
    added.mark === "countries" ? marks.findLastIndex(({ mark }) => mark === "countries") : -1;
  return at < 0 ? [...marks, added] : marks.with(at, added);
}

/** Data that reaches further than this from its middle is about the world, and needs no framing. */
const REGION_RAD = 65 * RADIANS;

/** The outermost points of some maps, if they lie in one part of the world. */
export function regionOf(maps: WorldMap[]): LonLat[] | undefined {
  const hull = maps.flatMap(({ own }) => (own ? hullOfShapes(own.shapes) : []));
  if (hull.length === 0) return undefined;
  const center = toVector(centerOf(hull));
  return hull.every((position) => angleBetweenRad(center, toVector(position)) < REGION_RAD)
    ? hull
    : undefined;
}
