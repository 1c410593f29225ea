const FIRST_RETRY_MS = 2000;
const LONGEST_RETRY_MS = 60_000;

/**
 * Runs one load of finer detail at a time, so that a quick zoom skips the levels on its way.
 * After a failure it rests, longer each time, before it takes another.
 */
export class LodLoader {
  private isLoading = false;
  private resting: ReturnType<typeof setTimeout> | undefined;
  private restMs = FIRST_RETRY_MS;
  private stopped = false;

  /** `onReady` is called when there is something new to draw, or another load may start. */
  constructor(
    private readonly onReady: () => void,
    private readonly onError: (error: Error) => void,
  ) {}

  async request(load: () => Promise<void>): Promise<void> {
    if (this.isLoading || this.resting !== undefined) return;
    this.isLoading = true;
    try {
      await load();
      this.restMs = FIRST_RETRY_MS;
    } catch (error) {
      if (this.stopped) return;
      this.rest();
      this.onError(error as Error);
    } finally {
      this.isLoading = false;
      this.onReady();
    }
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.resting);
  }

  private rest(): void {
    this.resting = setTimeout(() => {
      this.resting = undefined;
      this.onReady();
    }, this.restMs);
    this.restMs = Math.min(LONGEST_RETRY_MS, 2 * this.restMs);
  }
}
