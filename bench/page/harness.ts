import type { View } from "../camera.ts";
import { dragged, VIEWS } from "../views.ts";
import type { Contestant, Start } from "./contestant.ts";
import { FrameQueue } from "./frame-queue.ts";
import { hashPicture, readPixel } from "./read-back.ts";

/** What the suites ask of a page. */
export interface Harness {
  /** From the start of navigation. */
  firstFrameMs: number;
  /** Goes to a view and waits until it is drawn in full. */
  show(view: View): Promise<void>;
  /** The same at the browser's own pace, with no read-back to lengthen the contestant's tasks. */
  showUnforced(view: View): Promise<void>;
  /** Drags from the view that is shown, and gives the time of each frame. */
  timeFrames(view: View, maxFrames: number): Promise<number[]>;
  /** Drags without a pause, and gives the time from each frame of the browser to the next. */
  timeDrag(view: View, maxFrames: number): Promise<number[]>;
}

declare global {
  interface Window {
    harness: Promise<Harness>;
  }
}

/** A slow contestant stops at the budget, once it has drawn enough frames for a median. */
const BUDGET_MS = 4000;
const MIN_FRAMES = 3;

// Made as the module loads, before any library can keep the real `requestAnimationFrame`.
const queue = new FrameQueue();

export async function run(start: Start, element: HTMLElement, input: string): Promise<Harness> {
  const contestant = await start(element, VIEWS.world, input);
  readPixel(element);
  const firstFrameMs = performance.now();
  queue.hold();
  return {
    firstFrameMs,
    async show(view) {
      contestant.setView(view);
      queue.pump();
      readPixel(element);
      await settle(contestant, element);
    },
    async showUnforced(view) {
      queue.release();
      contestant.setView(view);
      await contestant.idle();
      await queue.presented();
      queue.hold();
    },
    timeFrames: (view, maxFrames) => timeFrames(contestant, element, view, maxFrames),
    timeDrag: (view, maxFrames) => timeDrag(contestant, element, view, maxFrames),
  };
}

async function timeFrames(
  contestant: Contestant,
  element: HTMLElement,
  view: View,
  maxFrames: number,
): Promise<number[]> {
  const times: number[] = [];
  const deadline = performance.now() + BUDGET_MS;
  let lastPicture: number | undefined;
  while (needsMore(times, maxFrames, deadline)) {
    const next = dragged(view, times.length + 1);
    // Presenting clears a WebGL canvas, so a skipped frame would differ from the last one too.
    const untouched = hashPicture(element);
    const began = performance.now();
    contestant.setView(next);
    queue.pump();
    readPixel(element);
    times.push(performance.now() - began);

    const picture = hashPicture(element);
    if (picture === untouched || picture === lastPicture) {
      throw new Error(`frame ${times.length} drew nothing new`);
    }
    lastPicture = picture;
    await settle(contestant, element);
  }
  return times;
}

/** These times include the browser's layout, painting and compositing, where text in the DOM is drawn. */
async function timeDrag(
  contestant: Contestant,
  element: HTMLElement,
  view: View,
  maxFrames: number,
): Promise<number[]> {
  const times: number[] = [];
  const deadline = performance.now() + BUDGET_MS;
  await queue.nextRealFrame();
  while (needsMore(times, maxFrames, deadline)) {
    const began = performance.now();
    contestant.setView(dragged(view, times.length + 1));
    queue.pump();
    readPixel(element);
    await queue.nextRealFrame();
    times.push(performance.now() - began);
  }
  await settle(contestant, element);
  return times;
}

function needsMore({ length }: number[], maxFrames: number, deadline: number): boolean {
  return length < maxFrames && (length < MIN_FRAMES || performance.now() < deadline);
}

/** Lets loading and compositing finish, which would otherwise take cores from the next frame. */
async function settle(contestant: Contestant, element: HTMLElement): Promise<void> {
  queue.release();
  await contestant.idle();
  queue.hold();
  readPixel(element);
  await queue.presented();
}
