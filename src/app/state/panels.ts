import { signal } from "@preact/signals";

/** This matches the windows that have room for the sidebar beside the globe. */
export const WIDE_WINDOW = "(min-width: 1000px) and (min-height: 620px)";

export type PanelName = "data" | "annotate" | "appearance" | "more" | "export";

/** These sections of the sidebar are open. */
export const openPanels = signal<PanelName[]>(
  matchMedia(WIDE_WINDOW).matches ? ["appearance"] : [],
);

export function isOpen(name: PanelName): boolean {
  return openPanels.value.includes(name);
}

/** Opens or closes a section. A small window has room for only one. */
export function setOpen(name: PanelName, opens: boolean): void {
  if (opens === isOpen(name)) return;
  const isAlone = opens && name !== "more" && !matchMedia(WIDE_WINDOW).matches;
  openPanels.value = [
    ...(isAlone ? [] : openPanels.value.filter((each) => each !== name)),
    ...(opens ? [name] : []),
  ];
}

/** Opens a section for something that the user has just added. On a phone it would hide the result. */
export function reveal(name: PanelName): void {
  setOpen("export", false);
  if (matchMedia("(min-width: 701px)").matches) setOpen(name, true);
}

/** Folds the sections away when the window becomes small, and brings them back. */
export function followWindow(): void {
  let before = openPanels.value;
  matchMedia(WIDE_WINDOW).addEventListener("change", ({ matches }) => {
    [before, openPanels.value] = [
      openPanels.value,
      matches ? [...new Set([...before, ...openPanels.value])] : [],
    ];
  });
}

/** `terrella view` serves the page with its own files, and follows their changes. */
export function isLive(): boolean {
  return "live" in document.documentElement.dataset;
}
