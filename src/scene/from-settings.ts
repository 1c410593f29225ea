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
    | "distance",
    string
  >
>;

/** The scene that settings describe. The path of a `SchemaError` is the name of the bad one. */
export function sceneFromSettings(settings: Settings): Scene {
  const { title, caption, theme, background, country, fit, projection } = settings;
  const view = {
    center: settings.center === undefined ? undefined : readCenter(settings.center),
    country,
    fit,
    projection,
    zoom: readNumber(settings.zoom),
    roll: readNumber(settings.roll),
    distance: readNumber(settings.distance),
  };
  const [width, height] = [settings.width, settings.height].map(readNumber);
  try {
    return check(sceneSchema, { title, caption, theme, background, view, width, height }, "scene");
  } catch (error) {
    const { path, reason } = error as SchemaError;
    throw new SchemaError(path.replace(/^view\.|\[\d+\]$/g, ""), reason);
  }
}

function readCenter(text: string): unknown[] {
  const parts = text.split(",");
  if (parts.length !== 2) throw new SchemaError("center", "expected LON,LAT, such as -70.6,-33.4.");
  return parts.map(readNumber);
}
