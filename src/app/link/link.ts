import type { ThemeName } from "../../scales/themes.ts";
import { sceneFromSettings } from "../../scene/from-settings.ts";
import { DEFAULT_VIEW, type View, type ViewOptions } from "../../view/view.ts";

// A link's hash holds the command's options, as in `#center=2.35,48.86&zoom=12&theme=dark`.

/** What a link says. Whatever it leaves out is as the scene has it. */
export interface Link {
  /** Scenes or data on the page's own host, such as an example. */
  open: string[];
  view?: ViewOptions;
  theme?: ThemeName;
  labels?: boolean;
  /** Names, and values as text. */
  params: [string, string][];
}

export function readHash(hash: string): Link {
  const parameters = new URLSearchParams(hash.slice(1));
  try {
    const { view = {}, theme } = sceneFromSettings(Object.fromEntries(parameters));
    const open = parameters.getAll("open");
    if (open.some((path) => new URL(path, location.href).origin !== location.origin))
      throw new Error("open: it can name only files on this site.");
    return {
      open,
      view: Object.values(view).some((value) => value !== undefined) ? view : undefined,
      theme,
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
  params,
}: Link & { view: View }): string {
  // A hundredth of a pixel, at any zoom.
  const digits = 3 + Math.max(0, Math.ceil(Math.log10(view.zoom)));
  // A file may have a theme and names of its own, so beside one the usual must be said too.
  const isPlain = open.length === 0;
  const settings = {
    center: view.center.map((degrees) => Number(degrees.toFixed(digits))).join(),
    zoom: Number(view.zoom.toPrecision(6)),
    roll: view.roll !== DEFAULT_VIEW.roll && Number(view.roll.toFixed(3)),
    projection:
      (!isPlain || view.projection !== DEFAULT_VIEW.projection) && String(view.projection),
    clip: view.clip ?? false,
    parallels: view.parallels?.join() ?? false,
    ellipsoid:
      typeof view.ellipsoid === "object"
        ? [view.ellipsoid.a, view.ellipsoid.f].join()
        : (view.ellipsoid ?? false),
    distance: view.distance !== DEFAULT_VIEW.distance && Number(view.distance.toPrecision(6)),
    theme: !(isPlain && theme === "light") && theme,
    labels: !(isPlain && labels) && (labels ? "on" : "off"),
  };
  const given = Object.entries(settings).filter(([, value]) => value !== false);
  const files = open.map((path) => ["open", encodeURIComponent(path).replaceAll("%2F", "/")]);
  const values = params.map(([name, value]) => [`param.${name}`, encodeURIComponent(value)]);
  return `#${[...files, ...given, ...values].map((entry) => entry.join("=")).join("&")}`;
}
