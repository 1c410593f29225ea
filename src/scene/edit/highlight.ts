import { isDeepEqual } from "../../arrays/equal.ts";
import type { Group } from "../../marks/geography/area-options.ts";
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
  return [placesOf(scene).highlight ?? []].flat();
}

/** Returns the scene with these places highlighted, and no others. */
export function withHighlight(scene: Scene, names: string[]): Scene {
  if (isDeepEqual(names, highlightOf(scene))) return scene;
  return withPlaces(scene, { highlight: names.length > 1 ? names : names[0] });
}

export function groupsOf(scene: Scene): Group[] {
  return placesOf(scene).groups ?? [];
}

export function withGroups(scene: Scene, groups: Group[]): Scene {
  return withPlaces(scene, { groups: groups.length > 0 ? groups : undefined });
}

interface Places {
  highlight?: string | string[];
  groups?: Group[];
}

function placesOf(scene: Scene): Places {
  const marks = marksOf(scene);
  return (marks[highlightingMark(marks)] ?? {}) as Places;
}

function withPlaces(scene: Scene, places: Places): Scene {
  const marks = marksOf(scene);
  const at = highlightingMark(marks);
  return at < 0
    ? scene
    : { ...scene, marks: marks.with(at, defined({ ...marks[at], ...places }) as Mark) };
}
