import type { View } from "../view/view.ts";
import type { Picked } from "./pick/pick.ts";

export interface GlobeEvents {
  /** This event gives the clicked feature, or null for the sea and the sky. */
  click: Picked | null;
  /** This event gives the feature that the pointer has entered, or null when it has left. */
  hover: Picked | null;
  view: View;
  /** This event reports a failure that no call was waiting for, such as a load of finer detail. */
  error: Error;
}

export const EVENT_NAMES: (keyof GlobeEvents)[] = ["click", "hover", "view", "error"];
