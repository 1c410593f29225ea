import type { View } from "../camera.ts";
import { SCREEN } from "../camera.ts";
import { dragged, STEP_PX, swing, VIEWS } from "../views.ts";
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
  /** Drags with a pointer, which lets Terrella draw coarser if it misses frames, and gives the time of each. */
  timeMotion(maxFrames: number): Promise<number[]>;
  /** Sets a new view in each of some frames, at the browser's own pace, and reads nothing back. */
  turn(view: View, frames: number): Promise<void>;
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
    timeMotion: (maxFrames) => timeMotion(contestant, element, maxFrames),
    async turn(view, frames) {
      for (let frame = 1; frame <= frames; frame++) {
        await queue.nextRealFrame();
        contestant.setView(dragged(view, frame));
        queue.pump();
      }
    },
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

/** A drag runs for this long before it is timed, so that Terrella has settled on what it draws. */
const LEAD_IN_MS = 2500;

async function timeMotion(
  contestant: Contestant,
  element: HTMLElement,
  maxFrames: number,
): Promise<number[]> {
  let frame = 0;
  const send = (type: string): void => {
    const at = { clientX: SCREEN.width / 2 - STEP_PX * swing(frame), clientY: SCREEN.height / 2 };
    element.firstElementChild?.dispatchEvent(
      new PointerEvent(type, { ...at, pointerType: "mouse", buttons: 1 }),
    );
  };
  const step = (): void => {
    frame++;
    send("pointermove");
    queue.pump();
    readPixel(element);
  };
  send("pointerdown");
  for (
    const end = performance.now() + LEAD_IN_MS;
    performance.now() < end;
    await queue.nextRealFrame()
  )
    step();

  const times: number[] = [];
  const deadline = performance.now() + BUDGET_MS;
  while (needsMore(times, maxFrames, deadline)) {
    const untouched = hashPicture(element);
    const began = performance.now();
    step();
    times.push(performance.now() - began);
    if (hashPicture(element) === untouched)
      throw new Error(`frame ${times.length} drew nothing new`);
    // Terrella takes the next animation frame for the end of this one, so it must not wait for the pause.
    queue.pump();
    await queue.presented();
  }
  send("pointercancel");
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
