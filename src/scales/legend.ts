import type { Color } from "./color.ts";

/** A legend explains a scale. `svg/legend.ts` draws it. */
export type Legend = RampLegend | SwatchLegend | SizeLegend;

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
  items: { text: string; color?: Color; shape?: number; isStroked?: boolean }[];
}

export interface SizeLegend {
  kind: "sizes";
  label: string;
  shape: number;
  items: { text: string; sizePx: number }[];
}
