import type { Theme } from "../../scales/themes.ts";
import type { CheckedMark } from "../spec/check-marks.ts";

/** These marks use the accent colour unless they are given a colour. */
const ACCENTED_MARKS = ["dot", "geo", "line", "arc", "spike", "vector"];

/**
 * Returns the theme of each mark that uses the accent, by its path. Each of the scene's `named`
 * sources gets its own accent. Inline sources share one, because they have no identity that is sure
 * to survive saving the scene.
 */
export function accentedThemes(
  marks: CheckedMark[],
  named: object,
  theme: Theme,
): Map<string, Theme> {
  const accents = [theme.accent, ...theme.moreAccents];
  const names: unknown[] = [];
  const themes = new Map<string, Theme>();
  for (const { name: kind, path, options } of marks) {
    const { data, fill, stroke } = options as Record<string, unknown>;
    if (!ACCENTED_MARKS.includes(kind) || (fill ?? stroke) !== undefined) continue;
    const name = Object.keys(named).find((each) => each === data);
    if (!names.includes(name)) names.push(name);
    themes.set(path, { ...theme, accent: accents[names.indexOf(name) % accents.length] });
  }
  return themes;
}
