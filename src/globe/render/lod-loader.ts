const FIRST_RETRY_MS = 2000;
const MAX_RETRY_MS = 60_000;

/**
 * Runs one load of finer detail at a time, so that a quick zoom skips the levels in between. After
 * a failure it waits, with exponential backoff, before it accepts another load.
 */
export class LodLoader {
  private isLoading = false;
  private retryTimer: ReturnType<typeof setTimeout> | undefined;
  private retryDelayMs = FIRST_RETRY_MS;
  private isStopped = false;

  /** `onReady` is called when there is something new to draw, or another load may start. */
  constructor(
    private readonly onReady: () => void,
    private readonly onError: (error: Error) => void,
  ) {}

  async request(load: () => Promise<void>): Promise<void> {
    if (this.isLoading || this.retryTimer !== undefined) return;
    this.isLoading = true;
    try {
      await load();
      this.retryDelayMs = FIRST_RETRY_MS;
    } catch (error) {
      if (this.isStopped) return;
      this.backOff();
      this.onError(error as Error);
    } finally {
      this.isLoading = false;
      this.onReady();
    }
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.retryTimer);
  }

  private backOff(): void {
    this.retryTimer = setTimeout(() => {
      this.retryTimer = undefined;
      this.onReady();
    }, this.retryDelayMs);
    this.retryDelayMs = Math.min(MAX_RETRY_MS, 2 * this.retryDelayMs);
  }
}
