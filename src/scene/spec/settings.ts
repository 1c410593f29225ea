import { readNumber } from "../../validate/read-number.ts";
import type { ViewOptionName } from "../../view/options.ts";
import { parseViewOptions } from "../../view/options.ts";
import type { Scene } from "./schema.ts";

type PictureKey =
  | "title"
  | "caption"
  | "source"
  | "theme"
  | "background"
  | "borders"
  | "language"
  | "width"
  | "height";

/** Settings are a scene's values as text, as a command line, a link or an element has them. */
export type Settings = Partial<Record<PictureKey | ViewOptionName, string>>;

/** Returns the scene that settings describe. It is yet to be checked against the schema. */
export function readSettings(settings: Settings): Scene {
  const { title, caption, source, theme, background, borders, language } = settings;
  const [width, height] = [settings.width, settings.height].map(readNumber);
  return {
    title,
    caption,
    source,
    theme,
    background,
    borders,
    language,
    view: parseViewOptions(settings),
    width,
    height,
  } as Scene;
}

/** Returns a scene in which the given settings override its own values. */
export function withSettings(scene: Scene, { view: given = {}, ...rest }: Scene): Scene {
  let { view } = scene;
  if (given.center ?? given.country ?? given.fit)
    view = { ...view, center: undefined, country: undefined, fit: undefined };
  // A theme's name replaces only the base of a scene's own colours.
  if (typeof scene.theme === "object" && typeof rest.theme === "string")
    rest.theme = { ...scene.theme, base: rest.theme };
  return { ...scene, ...defined(rest), view: { ...view, ...defined(given) } };
}

export function defined<Record extends object>(record: Record): Partial<Record> {
  return Object.fromEntries(
    Object.entries(record).filter(([, value]) => value !== undefined),
  ) as Partial<Record>;
}
