import { openViewer } from "../../globe/open-viewer.ts";
import type { Viewer } from "../../globe/viewer.ts";
import { textOfParam } from "../../scene/edit/change-params.ts";
import { highlightOf } from "../../scene/edit/highlight.ts";
import { hasLabels } from "../../scene/edit/labels.ts";
import type { Page } from "../page.ts";
import { hideNotice, showError, showWarnings } from "../ui/notice.ts";
import { linked, PLAIN_SCENE, readHash, writeHash } from "./link.ts";

/** Browsers limit how often a page may rewrite its address. */
const LINK_THROTTLE_MS = 150;

/** Opens the viewer that the page's link describes. A bad link still opens a globe. */
export async function openLinkedViewer(element: HTMLElement): Promise<Viewer> {
  const options = { onWarning: (message: string) => showWarnings([message]) };
  try {
    const link = readHash(location.hash);
    // The view may name a place in a file that has not been opened yet.
    return await openViewer(
      element,
      linked(PLAIN_SCENE, link.open.length > 0 ? { ...link, view: undefined } : link),
      options,
    );
  } catch (error) {
    showError(error);
    history.replaceState(null, "", location.pathname + location.search);
    return openViewer(element, PLAIN_SCENE, options);
  }
}

/**
 * Synchronises the address and the globe in both directions. Resolves when the current link is
 * open.
 */
export async function followLink(page: Page): Promise<void> {
  const follow = async (hash: string): Promise<void> => {
    const link = readHash(hash);
    if (link.open.join() !== page.opened.join())
      await (await import("../files/open-files.ts")).openLink(page, link);
    else if (link.open.length > 0) await page.change(linked(page.scene, link));
    else
      await page.change(
        linked(
          { ...page.scene, borders: undefined, language: undefined },
          {
            ...link,
            highlight: link.highlight ?? [],
            view: link.view ?? {},
            theme: link.theme ?? "light",
            labels: link.labels ?? true,
          },
        ),
      );
  };
  window.addEventListener("hashchange", ({ newURL }) => {
    hideNotice();
    follow(new URL(newURL).hash).catch(showError);
  });
  if (readHash(location.hash).open.length > 0) await follow(location.hash).catch(showError);

  const currentHash = (): string =>
    writeHash({
      open: page.opened,
      view: page.globe.view,
      theme: page.scene.theme,
      labels: hasLabels(page.scene),
      borders: page.scene.borders,
      language: page.scene.language,
      highlight: highlightOf(page.viewer.drawing.scene),
      params: Object.entries(page.globe.params).map(([name, value]) => [name, textOfParam(value)]),
    });
  let lastHash = currentHash();
  let isScheduled = false;
  page.watch(() => {
    if (isScheduled) return;
    isScheduled = true;
    setTimeout(() => {
      isScheduled = false;
      if (currentHash() === lastHash) return;
      lastHash = currentHash();
      history.replaceState(null, "", lastHash);
    }, LINK_THROTTLE_MS);
  });
}
