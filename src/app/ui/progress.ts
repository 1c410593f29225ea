import { byId } from "./dom.ts";

/** The bar appears only after this delay, so that a quick load does not make it flash. */
const DELAY_MS = 250;

/** Shows the progress of one load. The bar of a later load replaces it. */
export class ProgressBar {
  private static latest: ProgressBar | undefined;
  private readonly timer = setTimeout(() => {
    byId("progress").hidden = false;
  }, DELAY_MS);

  constructor(cancel: () => void) {
    ProgressBar.latest?.end();
    ProgressBar.latest = this;
    byId("progress-cancel").onclick = cancel;
    this.show("Loading");
  }

  /**
   * Shows how much of a file is read. After that its geometry is prepared, which takes an unknown
   * time.
   */
  report({ name, fraction }: { name: string; fraction: number }): void {
    if (fraction < 1) this.show(`Reading ${name}`, fraction);
    else this.show(`Preparing ${name}`);
  }

  end(): void {
    clearTimeout(this.timer);
    if (ProgressBar.latest !== this) return;
    ProgressBar.latest = undefined;
    byId("progress").hidden = true;
  }

  private show(text: string, fraction?: number): void {
    if (ProgressBar.latest !== this) return;
    const bar = byId<HTMLProgressElement>("progress-bar");
    byId("progress-text").textContent = text;
    if (fraction === undefined) bar.removeAttribute("value");
    else bar.value = fraction;
  }
}
