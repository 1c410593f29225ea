import { type Mark, nameOfMark } from "../../marks/registry.ts";
import type { Scene } from "../spec/schema.ts";

/** A scene without the marks that draw one of its data entries. The countries stay, plain. */
export function removeMarksOf(scene: Scene, key: string): Scene {
  const marks = scene.marks?.flatMap((mark): Mark[] => {
    const { data, places } = mark as { data?: unknown; places?: unknown };
    const isOfMap = nameOfMark(mark) === "countries" && data === undefined && scene.map === key;
    if (data !== key && places !== key && !isOfMap) return [mark];
    return nameOfMark(mark) === "countries" ? [{ mark: "countries" }] : [];
  });
  return { ...scene, marks, map: scene.map === key ? undefined : scene.map };
}

export function removeData(scene: Scene, key: string): Scene {
  const { [key]: _, ...data } = scene.data ?? {};
  return { ...removeMarksOf(scene, key), data };
}
