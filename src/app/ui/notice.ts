import { byId } from "./dom.ts";

/** A remedy is an action that may fix the error. */
export interface Remedy {
  label: string;
  run(): void;
}

/** Shows an error until the user dismisses it. */
export function showError(error: unknown, remedy?: Remedy): void {
  show("error", error instanceof Error ? error.message : String(error), remedy);
}

/** Shows warnings about what was left out of an operation that succeeded. */
export function showWarnings(warnings: string[]): void {
  if (warnings.length > 0) show("warning", warnings.join("\n"));
}

export function hideNotice(): void {
  byId("notice").hidden = true;
  byId("notice-text").textContent = "";
}

function show(kind: "error" | "warning", text: string, remedy?: Remedy): void {
  Object.assign(byId("notice"), { hidden: false, className: `card notice ${kind}` });
  byId("notice-text").textContent = text;
  byId("notice-close").onclick = hideNotice;
  Object.assign(byId("notice-action"), {
    hidden: !remedy,
    textContent: remedy?.label,
    onclick: () => remedy?.run(),
  });
}
