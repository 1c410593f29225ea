import type { Regl } from "regl";
import { nextTask } from "../worker/next-task.ts";

/** Large uploads go in slices, each in a task of its own, so that none holds up a frame. */
export const SLICE_BYTES = 2 ** 20;

const SLICE_PAUSE_MS = 8;

/** Gives the GPU time for some slices, or a frame would queue behind them all. */
export function pause(regl: Regl, slices: number): Promise<void> {
  regl._gl.flush();
  return document.hidden
    ? nextTask()
    : new Promise((resolve) => setTimeout(resolve, slices * SLICE_PAUSE_MS));
}
