import type { Scene } from "../../scene/spec/schema.ts";

const MAX_TEXT_LENGTH = 1000;

const MAX_MARKS = 500;

/** Refuses an edit that no picture has room for. What a scene had before may stay. */
export function checkSize(scene: Scene, before: Scene = {}): void {
  for (const key of ["title", "caption", "source"] as const)
    if (scene[key] !== before[key] && String(scene[key] ?? "").length > MAX_TEXT_LENGTH)
      throw new Error(`${key}: it can have at most ${MAX_TEXT_LENGTH} characters.`);
  if (Number(scene.marks?.length) > Math.max(MAX_MARKS, before.marks?.length ?? 0))
    throw new Error(`marks: there can be at most ${MAX_MARKS}. A table can hold more places.`);
}
