import type { Globe } from "../globe/create-globe.ts";
import { openViewer, type Viewer } from "../globe/viewer.ts";
import { zoomBy } from "../view/drag.ts";
import { DEFAULT_VIEW } from "../view/view.ts";
import { byId } from "./dom.ts";
import { download } from "./download.ts";
import { readHash, writeHash } from "./link.ts";
import { hideNotice, showError } from "./notice.ts";
import { setUpOpening } from "./opening.ts";
import { Page } from "./page.ts";
import { setUpSearch } from "./search.ts";
import { setUpSettings } from "./settings.ts";

declare global {
  interface Window {
    globe: Globe;
  }
}

/** Browsers limit how often a page may rewrite its address. */
const LINK_DELAY_MS = 150;

start().catch(showError);

async function start(): Promise<void> {
  byId<HTMLDetailsElement>("settings").open = matchMedia(
    "(min-width: 700px) and (min-height: 500px)",
  ).matches;
  const page = new Page(await openLinkedViewer(byId("stage")));
  const { globe } = page;
  window.globe = globe;

  setUpSettings(page);
  setUpSearch(
    () => page.viewer.drawing.maps,
    (map, feature) => page.viewer.flyOnto(map.hullOf(feature)),
  );
  setUpOpening((files) =>
    import("./open-files.ts").then(({ openFiles }) => openFiles(page, files), showError),
  );
  setUpButtons(globe);
  followLink(page);
  forwardKeys(byId("stage").firstElementChild as HTMLElement);
}

/** A bad link still opens a globe. */
async function openLinkedViewer(element: HTMLElement): Promise<Viewer> {
  try {
    return await openViewer(element, readHash(location.hash), {});
  } catch (error) {
    showError(error);
    return openViewer(element, {}, {});
  }
}

function setUpButtons(globe: Globe): void {
  const zoom = (factor: number) => () => globe.flyTo({ zoom: zoomBy(globe.view, factor).zoom });
  byId("zoom-in").onclick = zoom(2);
  byId("zoom-out").onclick = zoom(0.5);
  byId("reset").onclick = () => globe.flyTo({ ...DEFAULT_VIEW, projection: globe.view.projection });

  const button = byId("export");
  button.onclick = async () => {
    button.ariaBusy = "true";
    await globe.toSVG().then((svg) => download("terrella.svg", "image/svg+xml", svg), showError);
    button.ariaBusy = "false";
  };
}

/** Keeps the address and the globe in step, both ways. */
function followLink(page: Page): void {
  const hashNow = (): string => writeHash(page.globe.view, page.scene.theme);
  let written = hashNow();
  let isDue = false;
  page.watch(() => {
    if (isDue) return;
    isDue = true;
    setTimeout(() => {
      isDue = false;
      if (hashNow() === written) return;
      written = hashNow();
      history.replaceState(null, "", written);
    }, LINK_DELAY_MS);
  });
  window.addEventListener("hashchange", ({ newURL }) => {
    hideNotice();
    try {
      page.change(readHash(new URL(newURL).hash));
    } catch (error) {
      showError(error);
    }
  });
}

/** The keys work from the start, and after a button is used, without the globe being focused first. */
function forwardKeys(globeElement: HTMLElement): void {
  document.addEventListener("keydown", (event) => {
    if (!(event.target as Element).matches("body, button, summary")) return;
    if (!globeElement.dispatchEvent(new KeyboardEvent("keydown", event))) event.preventDefault();
  });
}
