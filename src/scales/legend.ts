import type { Color } from "./color.ts";

/** A legend explains a scale. `svg/legend.ts` draws it. */
export type Legend = (RampLegend | SwatchLegend | SizeLegend) & { subtitle?: string };

export interface RampLegend {
  kind: "ramp";
  label: string;
  /** The colours are evenly spaced. */
  colors: Color[];
  isStepped: boolean;
  /** `at` goes from 0 to 1. */
  ticks: { at: number; text: string }[];
  /** This is the colour of missing values, if there are any. */
  missing?: Color;
}

export interface SwatchLegend {
  kind: "swatches";
  label: string;
  items: { text: string; color?: Color; shape?: number; isStroked?: boolean; isRound?: boolean }[];
}

export interface SizeLegend {
  kind: "sizes";
  label: string;
  shape: number;
  items: { text: string; sizePx: number }[];
}

/** This says what a mark's values measure, and when. */
export interface Subtitle {
  series: string[];
  /** These include the earliest and the latest time that is shown. */
  times: { order: number; text: string }[];
}

/** Joins the subtitles of all the marks and facets that share a scale. */
export function subtitleText(subtitles: Subtitle[]): string | undefined {
  const times = subtitles.flatMap((each) => each.times).sort((a, b) => a.order - b.order);
  const ends = [...new Set([times[0]?.text, times.at(-1)?.text])];
  const span = ends.join(ends.some((text) => /\D/.test(text ?? "")) ? " to " : "–");
  return (
    [...new Set(subtitles.flatMap(({ series }) => series)), span].filter(Boolean).join(" · ") ||
    undefined
  );
}

/** Names the classes that some breaks divide. */
export function rangeTexts(breaks: string[]): string[] {
  if (breaks.length === 0) return ["All"];
  return [
    `< ${breaks[0]}`,
    ...breaks.map((text, i) => (i + 1 < breaks.length ? `${text}–${breaks[i + 1]}` : `≥ ${text}`)),
  ];
}
