import type { View } from "../view/view.ts";
import type { Picked } from "./pick/pick.ts";

export interface GlobeEvents {
  /** What was clicked, or null for the sea and the sky. */
  click: Picked | null;
  /** What the pointer has moved onto, or null when it has left. */
  hover: Picked | null;
  view: View;
  /** Something failed that no call was waiting for, such as a load of finer detail. */
  error: Error;
}

export const EVENT_NAMES: (keyof GlobeEvents)[] = ["click", "hover", "view", "error"];
