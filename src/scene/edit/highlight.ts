import { isDeepEqual } from "../../arrays/equal.ts";
import type { Mark } from "../../marks/registry.ts";
import { marksOf, nameOfMark } from "../../marks/registry.ts";
import type { Scene } from "../spec/schema.ts";
import { defined } from "../spec/settings.ts";

/** Returns the index of the mark that takes a scene's highlight: its basemap, or else its countries. */
function highlightingMark(marks: Mark[]): number {
  const names = marks.map(nameOfMark);
  return names.includes("basemap") ? names.indexOf("basemap") : names.lastIndexOf("countries");
}

export function canHighlight(scene: Scene): boolean {
  return highlightingMark(marksOf(scene)) >= 0;
}

export function highlightOf(scene: Scene): string[] {
  const marks = marksOf(scene);
  const { highlight = [] } = (marks[highlightingMark(marks)] ?? {}) as {
    highlight?: string | string[];
  };
  return [highlight].flat();
}

/** Returns the scene with these places highlighted, and no others. */
export function withHighlight(scene: Scene, names: string[]): Scene {
  const marks = marksOf(scene);
  const at = highlightingMark(marks);
  if (at < 0 || isDeepEqual(names, highlightOf(scene))) return scene;
  const mark = defined({ ...marks[at], highlight: names.length > 1 ? names : names[0] });
  return { ...scene, marks: marks.with(at, mark as Mark) };
}
