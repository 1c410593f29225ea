/** A view that has not changed for this long is at rest. */
const REST_MS = 120;

/** A frame that takes longer than this has missed its turn on a 60 Hz screen. */
const LATE_MS = 25;

/** A device is behind if this many of its last exact frames were late. One hitch is not enough. */
const [MIN_LATE_FRAMES, REMEMBERED_FRAMES] = [3, 6];

/**
 * Tracks whether the view is at rest, and while it moves, whether the device keeps up. Some work is too
 * slow, or too restless, for every frame.
 */
export class RestDetector {
  isAtRest = true;
  /** Once this is true it stays so until the next rest, or the picture would flicker. */
  isBehind = false;
  private wereLate: boolean[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;
  private probe = 0;

  /** `onRest` is called when the view has come to rest. */
  constructor(private readonly onRest: () => void) {}

  /** Call this at the start of a frame that shows a new view. */
  noteMove(): void {
    this.stop();
    this.isAtRest = false;
    const startMs = performance.now();
    // The browser holds back the next animation frame for as long as it is busy with this one.
    this.probe = requestAnimationFrame(() => {
      this.noteDuration(performance.now() - startMs);
      this.timer = setTimeout(() => this.restNow(), REST_MS);
    });
  }

  restNow(): void {
    this.stop();
    if (this.isAtRest) return;
    [this.isAtRest, this.isBehind] = [true, false];
    this.onRest();
  }

  stop(): void {
    clearTimeout(this.timer);
    cancelAnimationFrame(this.probe);
  }

  private noteDuration(durationMs: number): void {
    if (this.isBehind) return;
    const isLate = durationMs > LATE_MS;
    this.wereLate = [...this.wereLate, isLate].slice(-REMEMBERED_FRAMES);
    this.isBehind = isLate && this.wereLate.filter(Boolean).length >= MIN_LATE_FRAMES;
  }
}
