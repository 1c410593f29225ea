/** Draws a frame when one is asked for, and knows when nothing more is coming. */
export class FrameLoop {
  private cancelFrame: (() => void) | undefined;
  private waiting: (() => void)[] = [];
  private works = 0;
  private isStopped = false;

  constructor(private readonly draw: () => void) {}

  request(): void {
    if (this.cancelFrame || this.isStopped) return;
    // A hidden page gets no animation frames, and its promises would never settle.
    const { hidden } = document;
    const id = hidden ? window.setTimeout(this.draw, 16) : requestAnimationFrame(this.draw);
    this.cancelFrame = () => (hidden ? clearTimeout(id) : cancelAnimationFrame(id));
  }

  /** Forgets the frame that was asked for, as when it is being drawn. */
  cancel(): void {
    this.cancelFrame?.();
    this.cancelFrame = undefined;
  }

  /** The loop is not idle while some work is under way. */
  async during<Result>(work: Promise<Result>): Promise<Result> {
    this.works++;
    try {
      return await work;
    } finally {
      this.works--;
      this.settle();
    }
  }

  idle(): Promise<void> {
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      this.settle();
    });
  }

  settle(): void {
    if ((this.cancelFrame || this.works > 0) && !this.isStopped) return;
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  stop(): void {
    this.isStopped = true;
    this.cancel();
    this.settle();
  }
}
