import type { ThemeName } from "../scales/themes.ts";
import { sceneFromSettings } from "../scene/from-settings.ts";
import type { Scene } from "../scene/schema.ts";
import { DEFAULT_VIEW, type View } from "../view/view.ts";

// A link's hash holds the command's options, as in `#center=2.35,48.86&zoom=12&theme=dark`.

export function readHash(hash: string): Pick<Scene, "view" | "theme"> {
  try {
    const { view, theme } = sceneFromSettings(
      Object.fromEntries(new URLSearchParams(hash.slice(1))),
    );
    return { view, theme };
  } catch (error) {
    throw new Error(`This link has a bad ${(error as Error).message}`);
  }
}

export function writeHash(view: View, theme: ThemeName = "light"): string {
  // A hundredth of a pixel, at any zoom.
  const digits = 3 + Math.max(0, Math.ceil(Math.log10(view.zoom)));
  const settings = {
    center: view.center.map((degrees) => Number(degrees.toFixed(digits))).join(),
    zoom: Number(view.zoom.toPrecision(6)),
    roll: view.roll !== DEFAULT_VIEW.roll && Number(view.roll.toFixed(3)),
    projection: view.projection !== DEFAULT_VIEW.projection && view.projection,
    distance: view.distance !== DEFAULT_VIEW.distance && Number(view.distance.toPrecision(6)),
    theme: theme !== "light" && theme,
  };
  const given = Object.entries(settings).filter(([, value]) => value !== false);
  return `#${given.map((entry) => entry.join("=")).join("&")}`;
}
