import { signal } from "@preact/signals";

/** This is the id of the slider that is playing, if one is. */
export const playingSlider = signal<string>();
