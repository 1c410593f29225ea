/** A view that has not changed for this long is at rest. */
const REST_MS = 120;

/** Tracks whether the view is at rest. Some work is too slow, or too restless, for every frame. */
export class RestDetector {
  isAtRest = true;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `onRest` is called when the view has come to rest. */
  constructor(private readonly onRest: () => void) {}

  noteMove(): void {
    this.stop();
    this.isAtRest = false;
    this.timer = setTimeout(() => this.restNow(), REST_MS);
  }

  restNow(): void {
    this.stop();
    if (this.isAtRest) return;
    this.isAtRest = true;
    this.onRest();
  }

  stop(): void {
    clearTimeout(this.timer);
  }
}
