import { DEGREES, pixelsPerRadian, type View } from "./camera.ts";

export const VIEWS = {
  world: { center: [10, 30], zoom: 1 },
  // Written out, so that the peers can run alone and a change to Terrella's `fit` moves no figure.
  norway: { center: [15, 65], zoom: 6.5 },
  coast: { center: [5.5, 61], zoom: 64 },
  // This comes last, because the views before it do not ask for their globe again.
  flat: { center: [10, 0], zoom: 1, projection: "equal-earth" },
} satisfies Record<string, View>;

export type ViewName = keyof typeof VIEWS;

export const VIEW_TITLES: Record<ViewName, string> = {
  world: "World",
  norway: "Norway",
  coast: "Coast, zoom 64",
  flat: "Flat world",
};

/** A brisk drag: about a degree a frame in the world view. */
export const STEP_PX = 8;
const SWING_STEPS = 4;

/**
 * Returns how many steps aside a drag is after some frames. It swings to and fro, so that a slow
 * contestant's few frames and a fast one's many show the same part of the world.
 */
export function swing(frame: number): number {
  return SWING_STEPS - Math.abs((frame % (2 * SWING_STEPS)) - SWING_STEPS);
}

export function dragged(view: View, frame: number): View {
  const [longitude, latitude] = view.center;
  const stepRad = STEP_PX / pixelsPerRadian(view.zoom) / Math.cos(latitude / DEGREES);
  return { ...view, center: [longitude + swing(frame) * stepRad * DEGREES, latitude] };
}
