import type { PlaceKind } from "../../atlas/match/identify.ts";
import type { SourceEntry } from "../../io/source.ts";
import type { Data } from "../../marks/mark.ts";
import {
  type BuiltInMark,
  DEFAULT_MARKS,
  type Mark,
  marksOf,
  nameOfMark,
  PLAIN_MARKS,
} from "../../marks/registry.ts";
import type { Scene } from "../spec/schema.ts";
import { defined } from "../spec/settings.ts";

/** These channels say how a user wants a file shown, without naming a mark. */
export interface ChannelOverrides {
  fill?: string;
  r?: string | number;
  reduce?: Extract<BuiltInMark, { mark: "countries" }>["reduce"];
}

/** Returns a scene with one more source among its data, and the marks that best show it. `kind` is that of the places that its rows name, if it is drawn by those. */
export function withData(
  scene: Scene,
  key: string,
  entry: SourceEntry,
  data: Data,
  channels: ChannelOverrides,
  kind?: PlaceKind,
): Scene {
  const marks = marksFor(key, data, channels, kind).reduce(withMark, marksOf(scene));
  return { ...scene, data: { ...scene.data, [key]: entry }, marks };
}

/** Returns an unused data key, based on the file's name without its folders and extensions. */
export function freeKey({ data = {} }: Scene, name: string): string {
  const stem = /([^/\\.]+)[^/\\]*$/.exec(name)?.[1] ?? "data";
  let key = stem;
  for (let count = 2; Object.hasOwn(data, key); count++) key = `${stem}-${count}`;
  return key;
}

/** A table has few cities, and their dots must be large enough to show a colour. */
const CITY_RADIUS_PX = 6;

function marksFor(
  key: string,
  data: Data,
  { fill, r, reduce }: ChannelOverrides,
  kind?: PlaceKind,
): Mark[] {
  const dots: Mark = { mark: "dot", data: key, r, fill };
  if (data.format === "JSON grid" && r === undefined) return [{ mark: "contour", data: key, fill }];
  if (kind === "city") return [{ ...dots, r: r ?? CITY_RADIUS_PX } as Mark];
  if (kind)
    return [
      r === undefined
        ? { mark: kind === "province" ? "provinces" : "countries", data: key, fill, reduce }
        : dots,
    ];
  if (data.shapes?.pathFeatures.length === 0 && (data.reading.longitude ?? fill ?? r) !== undefined)
    return [dots];
  const shapes: Mark = { mark: "geo", data: key, fill };
  return r === undefined ? [shapes] : [shapes, { mark: "dot", data: key, r }];
}

/**
 * Adds a mark. The countries are drawn only once, so a new countries mark replaces the last one.
 * Labels stay on top.
 */
export function withMark(marks: Mark[], added: Mark): Mark[] {
  const names = marks.map(nameOfMark);
  if (nameOfMark(added) === "countries" && names.includes("countries")) {
    const { highlight, groups } = marks[names.lastIndexOf("countries")] as {
      highlight?: unknown;
      groups?: unknown;
    };
    return marks.with(names.lastIndexOf("countries"), {
      ...added,
      ...defined({ highlight, groups }),
    } as Mark);
  }
  // Contours cover everything, so they go under the countries, which become outlines.
  const at = names.indexOf("countries");
  if (nameOfMark(added) === "contour" && at >= 0 && !("data" in marks[at]))
    return marks
      .toSpliced(at, 1, added, { mark: "countries", fill: "none", stroke: "#555" })
      .filter((mark) => !DEFAULT_MARKS.slice(PLAIN_MARKS.length).includes(mark));
  if (nameOfMark(added) === "contour" && names.includes("basemap") && !names.includes("borders"))
    return [...marks, added, { mark: "borders", stroke: "#555" }];
  return marks.toSpliced(names.at(-1) === "labels" ? -1 : marks.length, 0, added);
}
