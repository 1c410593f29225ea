// Built-in geography changes its style, and gains detail, at steps of half an octave of scale.

const STEPS_PER_OCTAVE = 2;

/** An 800-pixel globe is at step 17, and a map of Kenya of that size is at step 23. */
export const MIN_STEP = 12;
export const MAX_STEP = 36;

export function stepOfScale(pxPerRad: number): number {
  const step = Math.floor(STEPS_PER_OCTAVE * Math.log2(pxPerRad));
  return Math.min(MAX_STEP, Math.max(MIN_STEP, step));
}

/** Returns the scale in the middle of a step. */
export function scaleOfStep(step: number): number {
  return 2 ** ((step + 0.5) / STEPS_PER_OCTAVE);
}
