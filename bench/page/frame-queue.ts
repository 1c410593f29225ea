/**
 * Takes the place of `requestAnimationFrame`, so that a frame can be run on demand and timed without
 * the wait for the display. Unless held, it runs its callbacks when the browser would have.
 */
export class FrameQueue {
  readonly #requestRealFrame = window.requestAnimationFrame.bind(window);
  readonly #callbacks = new Map<number, FrameRequestCallback>();
  #lastId = 0;
  #scheduled = false;
  #held = false;

  constructor() {
    window.requestAnimationFrame = (callback) => {
      this.#callbacks.set(++this.#lastId, callback);
      this.#schedule();
      return this.#lastId;
    };
    window.cancelAnimationFrame = (id) => this.#callbacks.delete(id);
  }

  hold(): void {
    this.#held = true;
  }

  release(): void {
    this.#held = false;
    this.#schedule();
  }

  /** Runs one frame. What its callbacks ask for is left to the next. */
  pump(): void {
    const now = performance.now();
    for (const id of [...this.#callbacks.keys()]) {
      const callback = this.#callbacks.get(id);
      this.#callbacks.delete(id);
      callback?.(now);
    }
  }

  /** Resolves when the browser has put what was drawn on the screen. */
  async presented(): Promise<void> {
    await this.nextRealFrame();
    await this.nextRealFrame();
  }

  nextRealFrame(): Promise<number> {
    return new Promise(this.#requestRealFrame);
  }

  #schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    this.#requestRealFrame(() => {
      this.#scheduled = false;
      if (!this.#held) this.pump();
    });
  }
}
