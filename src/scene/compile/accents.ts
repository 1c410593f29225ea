import type { Theme } from "../../scales/themes.ts";
import type { CheckedMark } from "../spec/check-marks.ts";

/** The marks that are in the accent until they are given a colour. */
const ACCENTED = ["dot", "geo", "line", "arc", "spike", "vector"];

/**
 * The theme for each such mark, by its path. Each of the scene's `named` sources gets its own accent.
 * Those written in place share one, since nothing about them is sure to outlast saving the scene.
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
    if (!ACCENTED.includes(kind) || (fill ?? stroke) !== undefined) continue;
    const name = Object.keys(named).find((each) => each === data);
    if (!names.includes(name)) names.push(name);
    themes.set(path, { ...theme, accent: accents[names.indexOf(name) % accents.length] });
  }
  return themes;
}
