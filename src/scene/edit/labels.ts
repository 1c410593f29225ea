import { marksOf, nameOfMark } from "../../marks/registry.ts";
import type { Theme } from "../../scales/themes.ts";
import { baseThemeName, THEMES } from "../../scales/themes.ts";
import type { Scene } from "../spec/schema.ts";
import { isBasemap, withBasemapOptions } from "./basemap.ts";

function namesByDefault(theme: Scene["theme"]): boolean {
  const { basemap }: Theme = THEMES[baseThemeName(theme)];
  return basemap?.labels ?? true;
}

export function hasLabels({ marks = [], theme }: Scene): boolean {
  return marks.some(
    (mark) =>
      nameOfMark(mark) === "labels" || (isBasemap(mark) && (mark.labels ?? namesByDefault(theme))),
  );
}

export function withLabels(scene: Scene, areShown: boolean): Scene {
  if (hasLabels(scene) === areShown) return scene;
  const others = marksOf(scene).filter((mark) => nameOfMark(mark) !== "labels");
  if (others.some(isBasemap))
    return withBasemapOptions(
      { ...scene, marks: others },
      { labels: areShown === namesByDefault(scene.theme) ? undefined : areShown },
    );
  return { ...scene, marks: areShown ? [...others, { mark: "labels" }] : others };
}
