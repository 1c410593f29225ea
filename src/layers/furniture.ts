import type { DiscLayer, ShapeLayer } from "./layer.ts";

export const CORNERS = ["bottom-left", "bottom-right", "top-left", "top-right"] as const;

export type Corner = (typeof CORNERS)[number];

/** Furniture stands in a corner of the picture, and tells the reader about the map. */
export type Furniture = Locator | Scalebar;

/** A locator is a small globe that shows where the frame is. */
export interface Locator {
  kind: "locator";
  corner: Corner;
  /** This is the diameter. The default follows the size of the picture. */
  sizePx?: number;
  layers: (DiscLayer | ShapeLayer)[];
}

export interface Scalebar {
  kind: "scalebar";
  corner: Corner;
  units: "km" | "mi";
}
