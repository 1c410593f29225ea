/** A pointer may miss a line or a small symbol by this distance. */
export const PICK_TOLERANCE_PX = 2;
