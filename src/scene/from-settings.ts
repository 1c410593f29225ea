import { readNumber } from "../input/read-number.ts";
import { check, SchemaError } from "../input/schema.ts";
import { type Scene, sceneSchema } from "./schema.ts";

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

/** The scene that settings describe. The path of a `SchemaError` is the name of the bad one. */
export function sceneFromSettings(settings: Settings): Scene {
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
  try {
    return check(sceneSchema, { title, caption, theme, background, view, width, height }, "scene");
  } catch (error) {
    const { path, reason } = error as SchemaError;
    throw new SchemaError(path.replace(/^view\.|\[\d+\]$|\.[af]$/g, ""), reason);
  }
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
