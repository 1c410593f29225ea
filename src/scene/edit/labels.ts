import { DEFAULT_MARKS, nameOfMark } from "../../marks/registry.ts";
import type { Scene } from "../spec/schema.ts";

export function hasLabels({ marks = [] }: Scene): boolean {
  return marks.map(nameOfMark).includes("labels");
}

export function withLabels(scene: Scene, areShown: boolean): Scene {
  if (hasLabels(scene) === areShown) return scene;
  const others = (scene.marks ?? DEFAULT_MARKS).filter((mark) => nameOfMark(mark) !== "labels");
  return { ...scene, marks: areShown ? [...others, { mark: "labels" }] : others };
}
