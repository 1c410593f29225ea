import type { Borders, Language } from "../../atlas/settings.ts";
import type { ThemeName } from "../../scales/themes.ts";
import { withBasemap } from "../../scene/edit/basemap.ts";
import { withParamTexts } from "../../scene/edit/change-params.ts";
import { highlightOf, withHighlight } from "../../scene/edit/highlight.ts";
import { hasLabels, withLabels } from "../../scene/edit/labels.ts";
import { sceneFromSettings } from "../../scene/spec/check-settings.ts";
import type { Scene } from "../../scene/spec/schema.ts";
import type { ViewOptions } from "../../view/options.ts";
import { formatView } from "../../view/options.ts";
import type { View } from "../../view/view.ts";

// A link's hash holds the command's options, as in `#center=2.35,48.86&zoom=12&theme=dark`.

/**
 * This holds the settings in a link. For any that it leaves out, the scene's own setting applies.
 */
export interface Link {
  /** These are paths of scenes or data on the page's own host, such as an example. */
  open: string[];
  view?: ViewOptions;
  theme?: ThemeName;
  labels?: boolean;
  borders?: Borders;
  language?: Language;
  /** These places are highlighted. */
  highlight?: string[];
  /** Each pair is a parameter's name and its value as text. */
  params: [string, string][];
}

export function readHash(hash: string): Link {
  const parameters = new URLSearchParams(hash.slice(1));
  try {
    const {
      view = {},
      theme,
      borders,
      language,
    } = sceneFromSettings(Object.fromEntries(parameters));
    const open = parameters.getAll("open");
    if (open.some((path) => new URL(path, location.href).origin !== location.origin))
      throw new Error("open: it can name only files on this site.");
    return {
      open,
      view: Object.values(view).some((value) => value !== undefined) ? view : undefined,
      theme,
      borders,
      language,
      highlight: parameters.has("highlight")
        ? parameters.getAll("highlight").filter(Boolean)
        : undefined,
      params: [...parameters]
        .filter(([key]) => key.startsWith("param."))
        .map(([key, value]) => [key.slice("param.".length), value]),
      labels: parameters.has("labels") ? parameters.get("labels") !== "off" : undefined,
    };
  } catch (error) {
    throw new Error(`This link has a bad ${(error as Error).message}`);
  }
}

export function writeHash({
  open,
  view,
  theme = "light",
  labels,
  borders,
  language,
  highlight = [],
  params,
}: Link & { view: View }): string {
  // A file may set its own projection, theme and labels, so a link to a file includes the defaults
  // too.
  const isPlain = open.length === 0;
  const given: string[][] = formatView(
    view,
    isPlain ? ["center", "zoom"] : ["center", "zoom", "projection"],
  );
  if (!isPlain || theme !== "light") given.push(["theme", theme]);
  if (!isPlain || !labels) given.push(["labels", labels ? "on" : "off"]);
  if (borders) given.push(["borders", borders]);
  if (language) given.push(["language", language]);
  given.push(...highlight.map((name) => ["highlight", encodeURIComponent(name)]));
  const files = open.map((path) => ["open", encodeURIComponent(path).replaceAll("%2F", "/")]);
  const values = params.map(([name, value]) => [`param.${name}`, encodeURIComponent(value)]);
  return `#${[...files, ...given, ...values].map((entry) => entry.join("=")).join("&")}`;
}

export const PLAIN_SCENE = withBasemap({});

/** Returns a scene whose settings are overridden by those of a link. */
export function linked(scene: Scene, link: Link): Scene {
  const {
    view = scene.view,
    theme = scene.theme,
    borders = scene.borders,
    language = scene.language,
  } = link;
  const changed = scene.params ? withParamTexts(scene, link.params) : scene;
  const named = withLabels(changed, link.labels ?? hasLabels(scene));
  return {
    ...withHighlight(named, link.highlight ?? highlightOf(scene)),
    view,
    theme,
    borders,
    language,
  };
}
