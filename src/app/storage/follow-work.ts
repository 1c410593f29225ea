import { effect } from "@preact/signals";
import type { View } from "../../view/view.ts";
import { subjectOf } from "../export/file-name.ts";
import { readHash } from "../link/link.ts";
import { addWarning, showError } from "../state/messages.ts";
import type { Page } from "../state/page.ts";
import { throttle } from "../state/throttle.ts";
import { loadWork, newId, saveWork } from "./saved-work.ts";

/** The tab's own storage says which of the kept maps it shows. */
const TAB_KEY = "terrella-map";

const SAVE_THROTTLE_MS = 50;

let id = newId();

function tabsMap(): string | null {
  try {
    return sessionStorage.getItem(TAB_KEY);
  } catch {
    // The first edit reports that storage is refused.
    return null;
  }
}

/** After a reload, shows the map that this tab had. Resolves to whether it did. */
export async function restoreWork(page: Page): Promise<boolean> {
  const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const saved = tabsMap();
  if (!saved) return false;
  try {
    sessionStorage.removeItem(TAB_KEY);
    const state = visit?.type === "navigate" ? undefined : await loadWork(saved);
    if (!state) return false;
    // The address follows the camera, and the store only the edits.
    const { view = state.view } = readHash(location.hash);
    if (!(await page.restore({ ...state, view: view as View }, true))) return false;
    // A copy of a tab must not write over the work of the first.
    if (visit?.type === "reload") id = saved;
    sessionStorage.setItem(TAB_KEY, saved);
    return true;
  } catch (error) {
    showError(`The map that this tab had cannot be opened again: ${(error as Error).message}`);
    return false;
  }
}

/** Whatever is edited from now on is kept beside the current map, and not in its place. */
export function beginNewWork(next = newId()): void {
  id = next;
}

/** Stores the map after each edit, and says so once if it cannot. */
export function followWork(page: Page): void {
  let hasFailed = false;
  const save = async (): Promise<void> => {
    try {
      await saveWork(id, subjectOf(page.drawing) ?? "Untitled", page.stateNow());
      sessionStorage.setItem(TAB_KEY, id);
      hasFailed = false;
    } catch (error) {
      // A reload must not bring back an older state than the link has.
      if (tabsMap()) sessionStorage.removeItem(TAB_KEY);
      const cause =
        (error as Error)?.name === "QuotaExceededError"
          ? "This browser's storage is full"
          : "This browser has refused to store the map";
      if (!hasFailed)
        addWarning(
          `${cause}, so a reload would keep only what the link holds, and no dropped file. Save keeps it all.`,
        );
      hasFailed = true;
    }
  };
  const saveSoon = throttle(() => page.viewer.loop.during(save()), SAVE_THROTTLE_MS);
  const firstScene = page.scene;
  effect(() => {
    const [scene] = [page.scene, page.origin.value];
    if (scene !== firstScene) saveSoon();
  });
}
