import type { ThemeName } from "../../scales/themes.ts";
import { baseThemeName, THEMES } from "../../scales/themes.ts";
import type { Pin } from "../../scene/edit/annotations.ts";
import { parsePin, withPin } from "../../scene/edit/annotations.ts";
import { textOfParam, withParamTexts } from "../../scene/edit/change-params.ts";
import { highlightOf, withHighlight } from "../../scene/edit/highlight.ts";
import { hasLabels, withLabels } from "../../scene/edit/labels.ts";
import { sceneFromSettings } from "../../scene/spec/check-settings.ts";
import type { Scene } from "../../scene/spec/schema.ts";
import { withSettings } from "../../scene/spec/settings.ts";
import type { ViewOptions } from "../../view/options.ts";
import { formatView } from "../../view/options.ts";
import type { View } from "../../view/view.ts";
import { checkSize } from "../state/limits.ts";
import type { SceneOrigin } from "../state/origin.ts";

// A link's hash holds the command's options, as in `#center=2.35,48.86&zoom=12&theme=dark`.

/** These keys of a scene are written as they are. */
const PLAIN_KEYS = [
  "borders",
  "language",
  "title",
  "caption",
  "source",
  "width",
  "height",
  "background",
] as const;

/** A longer link is refused unread. The page itself writes none of even half this length. */
const MAX_HASH_LENGTH = 100_000;

/** This holds the settings in a link. For any that it leaves out, the scene's own setting applies. */
export interface Link extends Pick<Scene, (typeof PLAIN_KEYS)[number]> {
  /** These are paths of scenes or data on the page's own host, such as an example. */
  open: string[];
  view?: ViewOptions;
  theme?: ThemeName;
  labels?: boolean;
  /** These places are highlighted. */
  highlight?: string[];
  /** A person can write these in a link. The page writes its pins among the edits. */
  pins?: Pin[];
  /** Each pair is a parameter's name and its value as text. */
  params: [string, string][];
  /** This holds whatever else differs from the opened scene. See `edits.ts`. */
  edits?: string;
  /** The link's map had files or edits that a link cannot carry. */
  isPartial?: boolean;
}

export function isOnThisSite(path: string): boolean {
  return new URL(path, location.href).origin === location.origin;
}

export function readHash(hash: string): Link {
  if (hash.length > MAX_HASH_LENGTH)
    throw new Error(
      `This link is too long: it can have at most ${MAX_HASH_LENGTH.toLocaleString("en")} characters.`,
    );
  const parameters = new URLSearchParams(hash.slice(1));
  try {
    const { view = {}, theme, ...settings } = sceneFromSettings(Object.fromEntries(parameters));
    checkSize(settings);
    const open = parameters.getAll("open");
    if (!open.every(isOnThisSite)) throw new Error("open: it can name only files on this site.");
    return {
      ...settings,
      open,
      view: Object.values(view).some((value) => value !== undefined) ? view : undefined,
      theme: theme as ThemeName | undefined,
      highlight: parameters.has("highlight")
        ? parameters.getAll("highlight").filter(Boolean)
        : undefined,
      pins: parameters.getAll("pin").map(parsePin),
      params: [...parameters]
        .filter(([key]) => key.startsWith("param."))
        .map(([key, value]) => [key.slice("param.".length), value]),
      labels: parameters.has("labels") ? parameters.get("labels") !== "off" : undefined,
      edits: parameters.get("edits") ?? undefined,
      isPartial: parameters.has("partial") || undefined,
    };
  } catch (error) {
    throw new Error(`This link has a bad ${(error as Error).message}`);
  }
}

/** Returns the link that has those of a scene's settings that have keys of their own. */
export function linkOf(scene: Scene, { opened, base }: SceneOrigin): Link {
  // A file may set its own theme and labels, so a link to a file includes the defaults too.
  const isPlain = opened.length === 0;
  const [theme, labels] = [baseThemeName(scene.theme), hasLabels(scene)];
  const changed = PLAIN_KEYS.filter((key) => scene[key] !== base[key]).map((key) => [
    key,
    scene[key],
  ]);
  const highlight = highlightOf(scene);
  return {
    ...Object.fromEntries(changed),
    open: opened,
    theme: isPlain && theme === "light" ? undefined : theme,
    labels: isPlain && labels === hasLabels({ ...base, theme }) ? undefined : labels,
    highlight:
      highlight.length > 0 && !highlight.some((name) => name.startsWith("$"))
        ? highlight
        : undefined,
    params: Object.entries(scene.params ?? {}).map(([name, value]) => [name, textOfParam(value)]),
  };
}

export function writeHash(link: Link, view: View): string {
  const { open, theme, labels, highlight = [], params, edits } = link;
  const hasOwnProjection = open.length > 0 || "picture" in THEMES[theme ?? "light"];
  const pairs: [string, unknown][] = [
    ...open.map((path): [string, string] => ["open", path]),
    ...formatView(view, hasOwnProjection ? ["center", "zoom", "projection"] : ["center", "zoom"]),
    ["theme", theme],
    ["labels", labels === undefined ? undefined : labels ? "on" : "off"],
    ...PLAIN_KEYS.map((key): [string, unknown] => [key, link[key]]),
    ...highlight.map((name): [string, string] => ["highlight", name]),
    ...params.map(([name, value]): [string, string] => [`param.${name}`, value]),
    ["partial", link.isPartial ? "yes" : undefined],
    ["edits", edits],
  ];
  const given = pairs
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, String(value)]);
  // These two characters mean nothing in a hash, and a link is easier to read with them as they are.
  return `#${String(new URLSearchParams(given)).replace(/%2[CF]/g, decodeURIComponent)}`;
}

/** Returns a scene whose settings are overridden by those of a link. */
export function linked(scene: Scene, link: Link): Scene {
  const { view = scene.view, theme, pins = [] } = link;
  const settings = Object.fromEntries(PLAIN_KEYS.map((key) => [key, link[key]]));
  const changed = withSettings(scene.params ? withParamTexts(scene, link.params) : scene, {
    ...settings,
    theme,
  });
  const named = withLabels(changed, link.labels ?? hasLabels(changed));
  return {
    ...pins.reduce(withPin, withHighlight(named, link.highlight ?? highlightOf(scene))),
    view,
  };
}
