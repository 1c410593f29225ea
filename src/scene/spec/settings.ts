import { readNumber } from "../../validate/read-number.ts";
import { SchemaError } from "../../validate/schema.ts";
import type { Scene } from "./schema.ts";

/** Values as text, by the names of their keys, as a command line or a link has them. */
export type Settings = Partial<
  Record<
    | "title"
    | "caption"
    | "theme"
    | "background"
    | "width"
    | "height"
    | "center"
    | "country"
    | "fit"
    | "zoom"
    | "roll"
    | "projection"
    | "distance"
    | "clip"
    | "parallels"
    | "ellipsoid"
    | "inset"
    | "precision",
    string
  >
>;

/** The scene that settings describe, which is yet to be checked. */
export function readSettings(settings: Settings): Scene {
  const { title, caption, theme, background, country, fit, projection } = settings;
  const view = {
    center: settings.center === undefined ? undefined : readCenter(settings.center),
    country,
    fit: fit?.includes(";") ? fit.split(";").map((name) => name.trim()) : fit,
    projection,
    zoom: readNumber(settings.zoom),
    roll: readNumber(settings.roll),
    distance: readNumber(settings.distance),
    clip: readNumber(settings.clip),
    parallels: settings.parallels?.split(",").map(readNumber),
    ellipsoid: readEllipsoid(settings.ellipsoid),
    inset: readNumber(settings.inset),
    precision: readNumber(settings.precision),
  };
  const [width, height] = [settings.width, settings.height].map(readNumber);
  return { title, caption, theme, background, view, width, height } as Scene;
}

function readCenter(text: string): unknown[] {
  const parts = text.split(",");
  if (parts.length !== 2) throw new SchemaError("center", "expected LON,LAT, such as -70.6,-33.4.");
  return parts.map(readNumber);
}

/** A name, or the radius and the flattening. */
function readEllipsoid(text: string | undefined): unknown {
  const [a, f] = text?.split(",").map(readNumber) ?? [];
  return f === undefined ? text : { a, f };
}

/** A scene with what some settings say in place of what it says itself. */
export function withSettings(scene: Scene, { view: given = {}, ...rest }: Scene): Scene {
  let { view } = scene;
  if (given.center ?? given.country ?? given.fit)
    view = { ...view, center: undefined, country: undefined, fit: undefined };
  return { ...scene, ...defined(rest), view: { ...view, ...defined(given) } };
}

export function defined<Record extends object>(record: Record): Partial<Record> {
  return Object.fromEntries(
    Object.entries(record).filter(([, value]) => value !== undefined),
  ) as Partial<Record>;
}
