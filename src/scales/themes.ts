import type { Color } from "./color.ts";
import { NO_COLOR } from "./color.ts";

/** A theme gives the colours of whatever a scene does not colour itself. */
export interface Theme {
  background: Color;
  text: Color;
  /** The first colour is where the light falls, and the second is at the limb. */
  ocean: [Color, Color];
  /** This ocean is used when colours show data, so that it is not mistaken for one of them. */
  quietOcean: [Color, Color];
  /** The atmosphere has this colour at the limb, and fades outwards. */
  atmosphere: Color;
  /** The shade has this colour at the limb, and fades inwards over land and sea. */
  shade: Color;
  outline: Color;
  graticule: Color;
  /** If there are several colours, neighbouring countries get different ones. */
  land: Color[];
  border: Color;
  /** A user's data has this colour by default. */
  accent: Color;
  /** Each further data set takes one of these colours instead of `accent`. */
  moreAccents: Color[];
  noData: Color;
  /** This is the default colour scheme for quantities. */
  scheme: string;
  /** The names of countries have this colour. */
  label: Color;
  /**
   * The feature under the pointer is tinted in this colour. Its outline is the same, but opaque.
   */
  highlight: Color;
  geography: GeographyColors;
  /** This is the value of SVG's `font-family`. */
  font: string;
  /** A basemap in this theme has these parts on or off, unless it says otherwise. */
  basemap?: Record<string, boolean>;
  /** A house style fixes these lines. In other themes they follow the scale. */
  lines?: { rimPx: number; coastPx: number; graticulePx: number; subjectBorder: Color };
  /** A house style has this square and projection, on no background, unless the scene has its own. */
  picture?: { sidePx: number; projection: "orthographic" };
}

export interface GeographyColors {
  /** This ocean takes the place of the theme's own in a basemap. */
  ocean: [Color, Color];
  river: Color;
  coast: Color;
  border: Color;
  province: Color;
  ice: Color;
  /** A basemap fills a highlighted place with this colour, under its rivers and names. */
  subject: Color;
  cityName: Color;
  provinceName: Color;
  waterName: Color;
  /** These are ramps from the shore outwards, and from the lowlands upwards. */
  depths: Color[];
  heights: Color[];
  /** Each band of shadow or of light adds this translucent colour to a slope. */
  shadow: Color;
  light: Color;
}

const WHITE = 0xffffffff;

export const FONT_FAMILY = "Helvetica, Arial, sans-serif";

const lightGeography: GeographyColors = {
  ocean: [0xc2e1f5ff, 0x93c3e7ff],
  river: 0x6aabdaff,
  coast: 0x5b93bcff,
  border: 0x7b7480ff,
  province: 0xb3a699ff,
  ice: 0xffffffff,
  subject: 0xfde8c4ff,
  cityName: 0x24292eff,
  provinceName: 0x7d7064ff,
  waterName: 0x27649aff,
  depths: [0xc3e3f6ff, 0x82b8e0ff],
  heights: [0xfcf8eaff, 0xf3e9cfff, 0xe2d1b2ff, 0xd2c2b0ff],
  shadow: 0x4a3c3012,
  light: 0xffffff2b,
};

const light: Theme = {
  background: 0xffffffff,
  text: 0x1b2a38ff,
  ocean: [0xaad6f2ff, 0x5e9fd4ff],
  quietOcean: [0xf1f7fbff, 0xc9ddecff],
  atmosphere: 0x62b0f580,
  shade: 0x12386038,
  outline: 0x5e9bcbff,
  graticule: 0xffffff59,
  land: [0xfcf8eaff],
  border: 0x7f8f98ff,
  accent: 0xd6402bff,
  moreAccents: [0x2b3f9eff, 0x1d7d45ff, 0x9a3cb0ff, 0xd99000ff],
  noData: 0xbfc3c7ff,
  scheme: "ylorrd",
  label: 0x33424fff,
  highlight: 0xe8701a59,
  geography: lightGeography,
  font: FONT_FAMILY,
};

export const THEMES = {
  light,
  dark: {
    ...light,
    background: 0x070b14ff,
    text: 0xe6edf6ff,
    ocean: [0x16355cff, 0x081428ff],
    quietOcean: [0x142842ff, 0x081222ff],
    atmosphere: 0x3f8dff8c,
    shade: 0x02050e66,
    outline: 0x5c9cf0ff,
    graticule: 0x8fb8f024,
    land: [0x44566dff],
    border: 0x93a9c4ff,
    accent: 0xff8a5cff,
    moreAccents: [0x5cd3ffff, 0x8fe388ff, 0xe09cffff, 0xffe066ff],
    noData: 0x3a414bff,
    scheme: "plasma",
    label: 0xdbe5f1ff,
    highlight: 0xffc45c66,
    geography: {
      ocean: [0x16355cff, 0x0b1c36ff],
      river: 0x2a4c7aff,
      coast: 0x6a8cb8ff,
      border: 0xa3b6cdff,
      province: 0x6b7e97ff,
      ice: 0x8496acff,
      subject: 0x62728aff,
      cityName: 0xf2f6fbff,
      provinceName: 0xa9b8ccff,
      waterName: 0x8fbcf0ff,
      depths: [0x1b406cff, 0x0a1a33ff],
      heights: [0x3c4e64ff, 0x4f6077ff, 0x6d7a8dff, 0x929baaff],
      shadow: 0x02050e21,
      light: 0xffffff0f,
    },
  },
  political: {
    ...light,
    ocean: [0xd9eef9ff, 0x93c3e3ff],
    graticule: 0x2f6c9a2b,
    land: [0xf7dc8fff, 0xb9dba0ff, 0xf3b5a5ff, 0xcdbde3ff, 0xf9c78dff, 0x9fd6c4ff],
    border: 0x6f6a66ff,
    highlight: 0xb3261e4d,
    geography: {
      ...lightGeography,
      ocean: [0xd9eef9ff, 0xa9d0eaff],
      river: 0x5fa3d3ff,
      border: 0x655f5cff,
      province: 0x9c9086ff,
      provinceName: 0x6b6058ff,
      depths: [0xe0f1faff, 0xa5cde8ff],
    },
  },
  physical: {
    ...light,
    ocean: [0xc9e6f5ff, 0x8dbfe0ff],
    shade: 0x10304f4d,
    graticule: 0x1f4f7a2e,
    land: [0xdde3b9ff],
    border: 0x8a6a78ff,
    accent: 0xb8261cff,
    label: 0x4a2f38ff,
    basemap: { relief: true },
    geography: {
      ...lightGeography,
      ocean: [0xb9def3ff, 0x9ccae8ff],
      river: 0x4f9acfff,
      coast: 0x3f7faeff,
      border: 0x84506bff,
      province: 0x9d8585ff,
      ice: 0xf7fafdff,
      subject: 0xfff6c9ff,
      provinceName: 0x705c58ff,
      waterName: 0x1c568aff,
      depths: [0xd6edf8ff, 0xb3d9efff, 0x93c4e5ff, 0x6ea7d4ff],
      heights: [
        0xb3d0a0ff, 0xc4d9a9ff, 0xd8e2b3ff, 0xe9e7bcff, 0xf0e4b5ff, 0xeed9a6ff, 0xe5c797ff,
        0xd7b08aff, 0xc59d86ff, 0xc4aba2ff, 0xe2d9d8ff,
      ],
      shadow: 0x3d2f3a17,
      light: 0xfffdf030,
    },
  },
  print: {
    ...light,
    background: 0xffffffff,
    text: 0x000000ff,
    ocean: [0xffffffff, 0xf4f4f4ff],
    quietOcean: [0xffffffff, 0xf4f4f4ff],
    atmosphere: 0x0000001a,
    shade: 0x00000014,
    outline: 0x000000ff,
    graticule: 0x00000033,
    land: [0xe2e2e2ff],
    border: 0x000000ff,
    accent: 0x404040ff,
    moreAccents: [0x999999ff],
    noData: 0xe9e2d0ff,
    scheme: "greys",
    label: 0x000000ff,
    highlight: 0x00000040,
    geography: {
      ocean: [0xffffffff, 0xf7f7f7ff],
      river: 0x8c8c8cff,
      coast: 0x4d4d4dff,
      border: 0x000000ff,
      province: 0x9e9e9eff,
      ice: 0xf7f7f7ff,
      subject: 0xcdcdcdff,
      cityName: 0x000000ff,
      provinceName: 0x5c5c5cff,
      waterName: 0x4d4d4dff,
      depths: [0xffffffff, 0xf0f0f0ff],
      heights: [0xe8e8e8ff, 0xd6d6d6ff, 0xb8b8b8ff],
      shadow: 0x00000012,
      light: 0xffffff2b,
    },
  },
  // This is the convention of Wikipedia's orthographic locator globes.
  wikipedia: {
    ...light,
    text: 0x202122ff,
    ocean: [WHITE, WHITE],
    quietOcean: [WHITE, WHITE],
    atmosphere: NO_COLOR,
    shade: NO_COLOR,
    outline: 0xaaaaaaff,
    graticule: 0xaaaaaaff,
    land: [0xb9b9b9ff],
    border: WHITE,
    accent: 0x346733ff,
    moreAccents: [0xc12838ff, 0x0978abff, 0xf07568ff],
    noData: 0xd9d9d9ff,
    scheme: "greens",
    label: 0x202122ff,
    geography: {
      ...lightGeography,
      ocean: [WHITE, WHITE],
      river: WHITE,
      coast: 0x777777ff,
      border: WHITE,
      province: 0xe0e0e0ff,
      subject: 0x346733ff,
    },
    basemap: { ice: false, provinces: false, rivers: false, labels: false },
    lines: { rimPx: 1.5, coastPx: 0.3, graticulePx: 0.3, subjectBorder: 0x335033ff },
    picture: { sidePx: 550, projection: "orthographic" },
  },
} satisfies Record<string, Theme>;

export type ThemeName = keyof typeof THEMES;

export const THEME_NAMES = Object.keys(THEMES) as ThemeName[];

/** Returns the name of a scene's theme, or of the one that its own colours change. */
export function baseThemeName(theme: ThemeName | { base?: ThemeName } = {}): ThemeName {
  return typeof theme === "string" ? theme : (theme.base ?? "light");
}
