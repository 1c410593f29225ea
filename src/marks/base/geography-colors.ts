import type { Color } from "../../scales/color.ts";
import { fade, mix } from "../../scales/color.ts";
import type { Scales } from "../../scales/scales.ts";
import type { GeographyColors } from "../../scales/themes.ts";
import type { MarkContext } from "../mark.ts";

/** Returns the theme's colours of geography. Under data they are muted, so that the data stands out. */
export function geographyColors(
  context: MarkContext,
  scales: Scales,
): GeographyColors & { lake: Color } {
  const { theme, surroundings } = context;
  const colors = theme.geography;
  // A lake has the colour that the ocean has in the middle of the globe.
  const water = mix(...oceanOf(context, scales), 0.19);
  if (!surroundings.hasData && !scales.color) return { ...colors, lake: water };
  const towardLand = (color: Color, fraction: number): Color => mix(color, theme.land[0], fraction);
  return {
    ...colors,
    lake: water,
    river: mix(colors.river, water, 0.45),
    coast: mix(colors.coast, theme.border, 0.6),
    border: theme.border,
    province: surroundings.hasFilledAreas
      ? fade(theme.border, 0.45)
      : towardLand(colors.province, 0.3),
    cityName: towardLand(colors.cityName, 0.22),
    waterName: mix(colors.waterName, water, 0.3),
    depths: colors.depths.map((color) => mix(color, water, 0.7)),
    heights: colors.heights.map((color) => mix(color, theme.background, 0.55)),
    shadow: fade(colors.shadow, 0.6),
  };
}

/** Returns the colours of the ocean where the light falls and at the limb. Names need a pale one. */
export function oceanOf({ theme, surroundings }: MarkContext, scales: Scales): [Color, Color] {
  return scales.color
    ? theme.quietOcean
    : surroundings.hasBasemap
      ? theme.geography.ocean
      : theme.ocean;
}
