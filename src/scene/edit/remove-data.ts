import { type Mark, nameOfMark } from "../../marks/registry.ts";
import type { Scene } from "../spec/schema.ts";

/** Removes the marks that draw one data entry. A countries mark stays, but loses its options. */
export function removeMarksOf(scene: Scene, key: string): Scene {
  const marks = scene.marks?.flatMap((mark): Mark[] => {
    const { data, places } = mark as { data?: unknown; places?: unknown };
    const drawsMap = nameOfMark(mark) === "countries" && data === undefined && scene.map === key;
    if (data !== key && places !== key && !drawsMap) return [mark];
    return nameOfMark(mark) === "countries" ? [{ mark: "countries" }] : [];
  });
  return { ...scene, marks, map: scene.map === key ? undefined : scene.map };
}

export function removeData(scene: Scene, key: string): Scene {
  const { [key]: _, ...data } = scene.data ?? {};
  return { ...removeMarksOf(scene, key), data };
}
