import { hullOfFound } from "../atlas/places/find.ts";
import type { Globe } from "../globe/create-globe.ts";
import { useInBrowser } from "../sql/open-embedded.ts";
import { createCamera } from "../view/camera.ts";
import { DEFAULT_VIEW } from "../view/view.ts";
import { zoomBy } from "../view/zoom.ts";
import { setUpSearch } from "./controls/search.ts";
import { setUpSettings } from "./controls/settings.ts";
import { setUpFileInput } from "./files/file-input.ts";
import { followLink, openLinkedViewer } from "./link/follow-link.ts";
import { Page } from "./page.ts";
import { byId, openWhen } from "./ui/dom.ts";
import { showError } from "./ui/notice.ts";

declare global {
  interface Window {
    globe: Globe;
  }
}

// The DuckDB-Wasm files are served from a folder next to the page.
useInBrowser(async () => {
  const assetUrl = (name: string): URL => new URL(`duckdb/${name}`, document.baseURI);
  const { openWasmDuckDB } = await import("../sql/wasm-duckdb.ts");
  return openWasmDuckDB(assetUrl("duckdb-eh.wasm"), assetUrl("duckdb-browser-eh.worker.js"));
});

start().catch(showError);

async function start(): Promise<void> {
  openWhen("settings", "(min-width: 1000px) and (min-height: 620px)");
  const page = new Page(await openLinkedViewer(byId("stage")));
  setUpSettings(page);
  setUpSearch(
    () => page.viewer.drawing,
    ({ found, query }) => {
      page.viewer.flyOnto(hullOfFound(found));
      if (found.entry || found.map === page.viewer.drawing.maps[0]) page.highlight([query]);
    },
  );
  page.globe.on("click", (picked) => {
    if (!picked || picked.mark === "countries") page.highlight(picked ? [picked.name] : []);
  });
  setUpFileInput((files) =>
    import("./files/open-files.ts")
      .then(({ openFiles }) => openFiles(page, files))
      .catch(showError),
  );
  setUpButtons(page);
  forwardKeys(byId("stage").firstElementChild as HTMLElement);
  if ("live" in document.documentElement.dataset)
    await (await import("./link/follow-changes.ts")).followChanges(page).catch(showError);
  await followLink(page);
  window.globe = page.globe;
}

function setUpButtons(page: Page): void {
  const { globe } = page;
  const zoom = (factor: number) => () => globe.flyTo({ zoom: zoomBy(globe.view, factor).zoom });
  byId("zoom-in").onclick = zoom(2);
  byId("zoom-out").onclick = zoom(0.5);
  byId("reset").onclick = () => {
    const { controller } = page.viewer;
    const view = { ...controller.camera.view, ...DEFAULT_VIEW, projection: globe.view.projection };
    const { homeCenter } = createCamera(view, controller.camera.viewport).projection;
    controller.flyTo({ ...view, center: homeCenter });
  };

  const onPress = (id: string, action: () => Promise<void>): void => {
    const button = byId(id);
    button.onclick = async () => {
      button.ariaBusy = "true";
      await action().catch(showError);
      button.ariaBusy = "false";
    };
  };
  onPress("export", async () => (await import("./controls/export.ts")).exportSVG(page));
  onPress("export-options", async () =>
    (await import("./controls/export.ts")).askExportOptions(page),
  );
  onPress("save", async () => (await import("./controls/save-scene.ts")).saveScene(page));
  onPress("examples", async () => (await import("./controls/examples.ts")).showExamples());
}

/**
 * Forwards key presses to the globe, so that the keys work without focusing it first, both at the
 * start and after a button is used.
 */
function forwardKeys(globeElement: HTMLElement): void {
  document.addEventListener("keydown", (event) => {
    if (!(event.target as Element).matches("body, button:not(dialog *), summary")) return;
    if (!globeElement.dispatchEvent(new KeyboardEvent("keydown", event))) event.preventDefault();
  });
}
