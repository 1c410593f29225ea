import { marksOf, nameOfMark } from "../../marks/registry.ts";
import type { Scene } from "../spec/schema.ts";
import { isBasemap, withBasemapOptions } from "./basemap.ts";

export function hasLabels({ marks = [] }: Scene): boolean {
  return marks.some(
    (mark) => nameOfMark(mark) === "labels" || (isBasemap(mark) && mark.labels !== false),
  );
}

export function withLabels(scene: Scene, areShown: boolean): Scene {
  if (hasLabels(scene) === areShown) return scene;
  const others = marksOf(scene).filter((mark) => nameOfMark(mark) !== "labels");
  if (others.some(isBasemap))
    return withBasemapOptions(
      { ...scene, marks: others },
      { labels: areShown ? undefined : false },
    );
  return { ...scene, marks: areShown ? [...others, { mark: "labels" }] : others };
}
