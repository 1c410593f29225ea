import { byId } from "./dom.ts";

/** Says what went wrong, until it is dismissed. */
export function showError(error: unknown): void {
  byId("notice").hidden = false;
  byId("notice-text").textContent = error instanceof Error ? error.message : String(error);
  byId("notice-close").onclick = hideNotice;
}

export function hideNotice(): void {
  byId("notice").hidden = true;
  byId("notice-text").textContent = "";
}
