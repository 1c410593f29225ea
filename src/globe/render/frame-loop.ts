/** Draws a frame when one is requested, and tracks whether the viewer is idle. */
export class FrameLoop {
  private cancelFrame: (() => void) | undefined;
  private idleResolvers: (() => void)[] = [];
  private pendingCount = 0;
  private isStopped = false;

  constructor(private readonly draw: () => void) {}

  request(): void {
    if (this.cancelFrame || this.isStopped) return;
    // A hidden page gets no animation frames, and its promises would never settle.
    const { hidden } = document;
    const id = hidden ? window.setTimeout(this.draw, 16) : requestAnimationFrame(this.draw);
    this.cancelFrame = () => (hidden ? clearTimeout(id) : cancelAnimationFrame(id));
  }

  /** Cancels the requested frame, for example because it is being drawn now. */
  cancel(): void {
    this.cancelFrame?.();
    this.cancelFrame = undefined;
  }

  /** Keeps the loop from being idle until `work` settles. */
  async during<Result>(work: Promise<Result>): Promise<Result> {
    this.pendingCount++;
    try {
      return await work;
    } finally {
      this.pendingCount--;
      this.settle();
    }
  }

  idle(): Promise<void> {
    return new Promise((resolve) => {
      this.idleResolvers.push(resolve);
      this.settle();
    });
  }

  settle(): void {
    if ((this.cancelFrame || this.pendingCount > 0) && !this.isStopped) return;
    for (const resolve of this.idleResolvers.splice(0)) resolve();
  }

  stop(): void {
    this.isStopped = true;
    this.cancel();
    this.settle();
  }
}
