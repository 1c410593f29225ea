/**
 * Each band covers the ground beyond one of these limits, and lies on top of the bands before it.
 * Depths and heights are in metres. Shade is the slope towards the light, which is negative in
 * shadow.
 */
export const RELIEF_BANDS = {
  depth: [-200, -1000, -2000, -3000, -4000, -5000, -6000],
  height: [100, 250, 500, 750, 1000, 1500, 2000, 3000, 4000, 5000],
  shade: [-0.3, -0.6, -1, -1.6, -2.5, 0.45, 1.1],
};

export type ReliefKind = keyof typeof RELIEF_BANDS;

/** Smoothing reads this many cells beyond each side of the part of a grid that is traced. */
export const WINDOW_MARGIN_CELLS = 4;
