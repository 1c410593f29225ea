const FIRST_RETRY_MS = 2000;
const MAX_RETRY_MS = 60_000;

export interface Load {
  /** Two loads of the same geometry have the same key. */
  key: string;
  run(): Promise<void>;
}

/**
 * Runs one load of finer detail at a time, so that a quick zoom skips the levels in between. After
 * a failure it waits, with exponential backoff, before it tries the same load again.
 */
export class LodLoader {
  private isLoading = false;
  private retryTimer: ReturnType<typeof setTimeout> | undefined;
  private retryDelayMs = FIRST_RETRY_MS;
  private failedKey: string | undefined;
  private isStopped = false;

  /** `onReady` is called when there is something new to draw, or another load may start. */
  constructor(
    private readonly onReady: () => void,
    private readonly onError: (error: Error) => void,
  ) {}

  async request({ key, run }: Load): Promise<void> {
    if (this.isLoading || key === this.failedKey) return;
    this.isLoading = true;
    try {
      await run();
      this.retryDelayMs = FIRST_RETRY_MS;
    } catch (error) {
      if (this.isStopped) return;
      this.backOff(key);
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

  private backOff(key: string): void {
    this.failedKey = key;
    clearTimeout(this.retryTimer);
    this.retryTimer = setTimeout(() => {
      this.failedKey = undefined;
      this.onReady();
    }, this.retryDelayMs);
    this.retryDelayMs = Math.min(MAX_RETRY_MS, 2 * this.retryDelayMs);
  }
}
