import { DEGREES, pixelsPerRadian, type View } from "./camera.ts";

export const VIEWS = {
  world: { center: [10, 30], zoom: 1 },
  // Written out, so that the peers can run alone and a change to Terrella's `fit` moves no figure.
  norway: { center: [15, 65], zoom: 6.5 },
  coast: { center: [5.5, 61], zoom: 64 },
} satisfies Record<string, View>;

export type ViewName = keyof typeof VIEWS;

export const VIEW_TITLES: Record<ViewName, string> = {
  world: "World",
  norway: "Norway",
  coast: "Coast, zoom 64",
};

/** A brisk drag: about a degree a frame in the world view. */
const STEP_PX = 8;
const SWING_STEPS = 4;

/**
 * The view `step` frames into a drag. It swings to and fro, so that a slow contestant's few frames
 * and a fast one's many show the same part of the world.
 */
export function dragged({ center: [longitude, latitude], zoom }: View, step: number): View {
  const offset = SWING_STEPS - Math.abs((step % (2 * SWING_STEPS)) - SWING_STEPS);
  const stepRad = STEP_PX / pixelsPerRadian(zoom) / Math.cos(latitude / DEGREES);
  return { center: [longitude + offset * stepRad * DEGREES, latitude], zoom };
}
