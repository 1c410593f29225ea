import { byId } from "./dom.ts";

/** A load that is over sooner than this would only make the bar flash. */
const DELAY_MS = 250;

/** The bar of one load. That of a later load takes its place. */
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

  /** Once a file is read its geometry is prepared, which takes as long as it takes. */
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
