import { signal } from "@preact/signals";
import { showError } from "../state/messages.ts";
import type { Page } from "../state/page.ts";

/** This is true while files are being dragged over the page. */
export const isDragging = signal(false);

export function addToPage(page: Page, files: File[]): Promise<void> {
  const opening = import("./open-files.ts").then(({ openFiles }) => openFiles(page, files));
  return page.viewer.loop.during(opening).catch(showError);
}

/** A spreadsheet copies its cells as text with tabs, which is read like any other table. */
export function addText(page: Page, text: string): Promise<void> {
  return addToPage(page, [new File([text], "Pasted table")]);
}

export function isTextField(target: EventTarget | null): boolean {
  return (
    target instanceof Element &&
    target.matches("textarea, input:is([type=text], [type=search], [type=number], :not([type]))")
  );
}

/** Lets the user drop files anywhere on the page, and paste files or a table. */
export function followDropsAndPastes(page: Page): void {
  const accept = (event: DragEvent): boolean => {
    if (!event.dataTransfer?.types.includes("Files")) return false;
    event.preventDefault();
    return true;
  };
  document.addEventListener("dragover", (event) => {
    isDragging.value = accept(event);
  });
  document.addEventListener("drop", (event) => {
    isDragging.value = false;
    if (accept(event)) addToPage(page, [...(event.dataTransfer?.files ?? [])]);
  });
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const files = [...(event.clipboardData?.files ?? [])];
    const isTableInSearch = (event.target as Element).id === "search" && /\n./.test(text);
    if (isTextField(event.target) && !isTableInSearch) return;
    event.preventDefault();
    // A spreadsheet also copies a picture of its cells, so the text comes first.
    if (text.trim() && (files.length === 0 || /\n./.test(text))) addText(page, text);
    else if (files.length > 0) addToPage(page, files);
  });
}
