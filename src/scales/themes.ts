import type { Color } from "./color.ts";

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
}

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
};

export const THEMES = {
  light,
  dark: {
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
  },
  political: {
    ...light,
    ocean: [0xd9eef9ff, 0x93c3e3ff],
    graticule: 0x2f6c9a2b,
    land: [0xf7dc8fff, 0xb9dba0ff, 0xf3b5a5ff, 0xcdbde3ff, 0xf9c78dff, 0x9fd6c4ff],
    border: 0x6f6a66ff,
    highlight: 0xb3261e4d,
  },
  print: {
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
  },
} satisfies Record<string, Theme>;

export type ThemeName = keyof typeof THEMES;

export const THEME_NAMES = Object.keys(THEMES) as ThemeName[];
