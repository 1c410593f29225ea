import { signal } from "@preact/signals";
import type { LoadOptions } from "../../scene/load/options.ts";

/** A remedy is an action that may fix the error. */
export interface Remedy {
  label: string;
  run(): void;
}

export const notice = signal<{
  kind: "error" | "warning";
  text: string;
  remedy?: Remedy;
  isSticky?: boolean;
}>();

/** This is the load that is under way. Without a fraction, its length is not known. */
export const progress = signal<{ text: string; fraction?: number; cancel(): void }>();

/** Shows an error until the user dismisses it. */
export function showError(error: unknown, remedy?: Remedy): void {
  notice.value = {
    kind: "error",
    text: error instanceof Error ? error.message : String(error),
    remedy,
  };
}

/** Shows warnings about what was left out of an operation that succeeded. */
export function showWarnings(warnings: string[]): void {
  if (warnings.length > 0) notice.value = { kind: "warning", text: warnings.join("\n") };
}

/** Shows a warning that no action has asked for, under any message that is there. The next edit leaves it. */
export function addWarning(text: string): void {
  const shown = notice.peek();
  notice.value = {
    kind: "warning",
    ...shown,
    text: shown ? `${shown.text}\n${text}` : text,
    isSticky: true,
  };
}

export function hideNotice(): void {
  notice.value = undefined;
}

/** The bar appears only after this delay, so that a quick load does not make it flash. */
const PROGRESS_DELAY_MS = 250;

/** Shows the progress of some work, which reports how much of each file it has read. */
export async function withProgress<Result>(
  cancel: () => void,
  work: (report: NonNullable<LoadOptions["onProgress"]>) => Promise<Result>,
): Promise<Result> {
  let state: typeof progress.value = { text: "Loading", cancel };
  let isShown = false;
  const timer = setTimeout(() => {
    [isShown, progress.value] = [true, state];
  }, PROGRESS_DELAY_MS);
  try {
    return await work(({ name, fraction }) => {
      state =
        fraction < 1
          ? { text: `Reading ${name}`, fraction, cancel }
          : { text: `Preparing ${name}`, cancel };
      if (isShown) progress.value = state;
    });
  } finally {
    clearTimeout(timer);
    [isShown, progress.value] = [false, undefined];
  }
}
