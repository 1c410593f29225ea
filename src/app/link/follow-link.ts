import { effect } from "@preact/signals";
import { openViewer } from "../../globe/open-viewer.ts";
import type { Viewer } from "../../globe/viewer.ts";
import type { CompileOptions } from "../../scene/compile/compile.ts";
import { compileScene } from "../../scene/compile/compile.ts";
import type { Drawing } from "../../scene/compile/drawing.ts";
import type { Scene } from "../../scene/spec/schema.ts";
import { defined } from "../../scene/spec/settings.ts";
import { addWarning, hideNotice, showError, showWarnings } from "../state/messages.ts";
import type { SceneOrigin } from "../state/origin.ts";
import { PLAIN_SCENE } from "../state/origin.ts";
import type { Page } from "../state/page.ts";
import { throttle } from "../state/throttle.ts";
import type { Link } from "./link.ts";
import { linked, readHash, writeHash } from "./link.ts";

/** Safari lets a page rewrite its address 100 times in 30 seconds. */
const LINK_THROTTLE_MS = 350;

/** Opens the viewer that the page's link describes. A bad link still opens a globe. */
export async function openLinkedViewer(element: HTMLElement): Promise<Viewer> {
  const options = { onWarning: (message: string) => showWarnings([message]) };
  try {
    const link = readHash(location.hash);
    // The view and the marks may name a place in a file that has not been opened yet.
    const first =
      link.open.length > 0
        ? { open: [], params: [], theme: link.theme, labels: link.labels }
        : link;
    return await openViewer(element, linked(PLAIN_SCENE, first), options);
  } catch (error) {
    showError(error);
    history.replaceState(null, "", location.pathname + location.search);
    return openViewer(element, PLAIN_SCENE, options);
  }
}

/** Shows what the link has beyond the settings that the viewer was opened with. */
export async function finishLink(page: Page): Promise<void> {
  const link = readHash(location.hash);
  if (link.open.length > 0 || link.edits) await follow(page, link, true);
  if (link.isPartial)
    addWarning(
      "This link holds only a part of its map. The rest was in files on its maker's computer.",
    );
}

async function follow(page: Page, link: Link, isFirst = false): Promise<void> {
  const { opened, base } = page.origin.value;
  if (link.open.join() !== opened.join())
    return (await import("../files/open-files.ts")).openLink(page, link, isFirst);
  const { hasLocalFiles, withEdits } = await import("./edits.ts");
  const compile = async (options: CompileOptions): Promise<Drawing> => {
    // No link can name the files that were dropped, so one without edits leaves them where they are.
    const keepsFiles = !link.edits && (await hasLocalFiles(page.scene));
    const start = keepsFiles ? page.scene : link.edits ? await withEdits(base, link.edits) : base;
    const defaults =
      opened.length > 0
        ? {}
        : { view: {}, ...(keepsFiles && { theme: "light" as const, highlight: [] }) };
    return compileScene(linked(start, { ...link, ...defaults, ...defined(link) }), options);
  };
  await page.change({
    compile,
    movesView: true,
    isFirst,
    onShown: (warnings) => page.showNew(warnings),
  });
}

/** Keeps the address and the globe alike, in both directions. */
export function followLink(page: Page): void {
  window.addEventListener("hashchange", async ({ newURL }) => {
    hideNotice();
    await page.viewer.loop
      .during((async () => follow(page, readHash(new URL(newURL).hash)))())
      .catch(showError);
  });

  const [firstScene, firstView] = [page.scene, page.view.value];
  let known: { scene: Scene; origin: SceneOrigin; link: Link; isWhole: boolean } | undefined;
  let lastHash: string | undefined;
  const write = async (): Promise<void> => {
    const { scene, origin } = page.stateNow();
    if (known?.scene !== scene || known.origin !== origin) {
      const next = await (await import("./edits.ts")).linkWithEdits(scene, origin);
      if (!next.isWhole && known?.isWhole !== false)
        addWarning(
          "This map is too large for a link, so the address holds only a part of it. Save keeps it all.",
        );
      known = { scene, origin, ...next };
    }
    const hash = writeHash(known.link, page.globe.view);
    if (hash !== lastHash) history.replaceState(null, "", hash);
    lastHash = hash;
  };
  const writeSoon = throttle(() => write().catch(showError), LINK_THROTTLE_MS);
  effect(() => {
    const [scene, view] = [page.scene, page.view.value, page.origin.value];
    if (scene !== firstScene || view !== firstView) writeSoon();
  });
}
