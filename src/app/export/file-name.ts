import type { Drawing } from "../../scene/compile/drawing.ts";
import { marksNamed } from "../../scene/edit/annotations.ts";
import { groupsOf } from "../../scene/edit/highlight.ts";
import { titleOf } from "../marking/places.ts";

/** Returns what a map is about: its title, or else what it marks or draws. */
export function subjectOf(drawing: Drawing): string | undefined {
  const { scene, highlight } = drawing;
  const [pin] = marksNamed(scene, "pin");
  const candidates = [
    scene.title,
    highlight
      .slice(0, 3)
      .map((name) => titleOf(drawing, name))
      .join(", "),
    groupsOf(scene)[0]?.name,
    pin && (pin.label ?? titleOf(drawing, pin.at)),
    Object.keys(scene.data ?? {}).at(-1),
  ];
  return candidates.find((text) => text?.trim());
}

const MAX_STEM_LENGTH = 60;

/** Returns a name of letters, digits and hyphens, which is safe on any disk and in any shell. */
export function stemOf(drawing: Drawing): string {
  const words = subjectOf(drawing)
    ?.toLowerCase()
    .replace(/['’]/g, "")
    .match(/[\p{L}\p{N}\p{M}]+/gu);
  return words
    ? [...words.join("-")].slice(0, MAX_STEM_LENGTH).join("").replace(/-$/, "")
    : "terrella";
}
