import type { Mark } from "../marks/registry.ts";
import type { Scene } from "./schema.ts";

/** A scene without the marks that draw one of its data entries. The countries stay, plain. */
export function removeMarksOf(scene: Scene, key: string): Scene {
  const marks = scene.marks?.flatMap((mark): Mark[] => {
    if (!("data" in mark) || mark.data !== key) return [mark];
    return mark.mark === "countries" ? [{ mark: "countries" }] : [];
  });
  return { ...scene, marks, map: scene.map === key ? undefined : scene.map };
}

export function removeData(scene: Scene, key: string): Scene {
  const { [key]: _, ...data } = scene.data ?? {};
  return { ...removeMarksOf(scene, key), data };
}
