import type { Color } from "./color.ts";
import { channelsOf, fade, isVisible, mix, opacityOf, parseColor } from "./color.ts";
import type { Theme } from "./themes.ts";
import { FONT_FAMILY } from "./themes.ts";

/** A scene can change these parts of a theme. The colours are CSS, and have been checked. */
export type ThemeChanges = Partial<
  Record<"ocean" | "land" | "border" | "accent" | "text" | "font", string>
>;

const [INK, PAPER] = [0x1b2a38ff, 0xf2f6fbff];

/** Each change also sets the colours that must go with it, as a river's does with the ocean's. */
const RECOLOR: Record<
  Exclude<keyof ThemeChanges, "font">,
  (theme: Theme, color: Color) => Theme
> = {
  ocean(theme, ocean) {
    const toward = (fraction: number): Color => mix(ocean, contrastingWith(ocean), fraction);
    return {
      ...theme,
      ocean: [ocean, ocean],
      quietOcean: [ocean, ocean],
      atmosphere: fade(toward(0.15), opacityOf(theme.atmosphere)),
      outline: toward(0.3),
      graticule: fade(contrastingWith(ocean), 0.1),
      geography: {
        ...theme.geography,
        ocean: [ocean, ocean],
        river: toward(0.15),
        coast: toward(0.35),
        waterName: toward(0.65),
        depths: [ocean, mix(ocean, INK, 0.15)],
      },
    };
  },
  land(theme, land) {
    const toward = (fraction: number): Color => mix(land, contrastingWith(land), fraction);
    const recolored = {
      ...theme,
      land: [land],
      geography: {
        ...theme.geography,
        province: toward(0.25),
        subject: theme.lines ? theme.accent : mix(land, theme.accent, 0.2),
        heights: [land, toward(0.2)],
      },
    };
    // Dark names cannot be read on dark land.
    const isReadable = contrastingWith(land) !== contrastingWith(theme.label);
    return isReadable ? recolored : withNames(recolored, contrastingWith(land));
  },
  border: (theme, border) => ({ ...theme, border, geography: { ...theme.geography, border } }),
  accent: (theme, accent) => ({
    ...theme,
    accent,
    lines: theme.lines && { ...theme.lines, subjectBorder: mix(accent, INK, 0.3) },
    geography: {
      ...theme.geography,
      subject: theme.lines ? accent : mix(theme.land[0], accent, 0.2),
    },
  }),
  text: (theme, text) => ({ ...withNames(theme, text), text }),
};

export function changeTheme(base: Theme, changes: ThemeChanges): Theme {
  let theme = { ...base, font: changes.font?.trim() ? fontFamilyOf(changes.font) : base.font };
  for (const [key, recolor] of Object.entries(RECOLOR)) {
    const color = parseColor(changes[key as keyof ThemeChanges] ?? "");
    if (color !== undefined) theme = recolor(theme, color);
  }
  return theme;
}

function withNames(theme: Theme, label: Color): Theme {
  const provinceName = mix(label, theme.land[0], 0.3);
  return { ...theme, label, geography: { ...theme.geography, cityName: label, provinceName } };
}

/** Returns a dark colour for a light one, and a light colour for a dark one. */
export function contrastingWith(color: Color): Color {
  const [red, green, blue] = channelsOf(color);
  return !isVisible(color) || 0.3 * red + 0.59 * green + 0.11 * blue > 0.5 ? INK : PAPER;
}

export const GENERIC_FAMILY = /^(serif|sans-serif|monospace|cursive|fantasy|system-ui)$/;

/** Quotes each name of a list, and ends it with the usual fonts for a reader who has none of them. */
function fontFamilyOf(list: string): string {
  const names = list.split(",").map((name) => name.replace(/["'\\]/g, "").trim());
  const quoted = names
    .filter(Boolean)
    .map((name) => (GENERIC_FAMILY.test(name) || /^[a-z]+$/i.test(name) ? name : `'${name}'`));
  return [
    ...quoted,
    ...(quoted.some((name) => GENERIC_FAMILY.test(name)) ? [] : [FONT_FAMILY]),
  ].join(", ");
}
