import type { JSX } from "preact";
import { render } from "preact";
import type { Globe } from "../globe/create-globe.ts";
import { hasAnnotations } from "../layout/panels.ts";
import { pinsOf } from "../scene/compile/drawing.ts";
import { setBrowserOpener } from "../sql/open-embedded.ts";
import { followDropsAndPastes } from "./files/file-input.ts";
import { finishLink, followLink, openLinkedViewer } from "./link/follow-link.ts";
import { followClicks } from "./marking/mark-places.ts";
import { App } from "./panels/app.tsx";
import { followFrame } from "./stage/frame.ts";
import { followKeys } from "./stage/keys.ts";
import { showError } from "./state/messages.ts";
import type { PageProps } from "./state/page.ts";
import { Page } from "./state/page.ts";
import { followWindow, isLive } from "./state/panels.ts";
import { followWork, restoreWork } from "./storage/follow-work.ts";
import { Lazy } from "./ui/lazy.tsx";
import { Messages } from "./ui/messages.tsx";

declare global {
  interface Window {
    globe: Globe;
  }
}

// The DuckDB-Wasm files are served from a folder next to the page.
setBrowserOpener(async () => {
  const assetUrl = (name: string): URL => new URL(`duckdb/${name}`, document.baseURI);
  const { openWasmDuckDB } = await import("../sql/wasm-duckdb.ts");
  return openWasmDuckDB(assetUrl("duckdb-eh.wasm"), assetUrl("duckdb-browser-eh.worker.js"));
});

const [controls, stage, frame] = ["controls", "stage", "frame"].map(
  (id) => document.getElementById(id) as HTMLElement,
);

render(<Messages />, controls);
start().catch(showError);

async function start(): Promise<void> {
  const page = new Page(await openLinkedViewer(frame));
  const globeElement = frame.firstElementChild as HTMLElement;
  render(<App page={page} />, controls);
  render(<LazyHandles page={page} />, frame.appendChild(document.createElement("div")));
  followWindow();
  followFrame(page, stage, frame);
  followClicks(page, globeElement);
  followKeys(page, globeElement);
  followDropsAndPastes(page);

  if (isLive())
    await (await import("./link/follow-changes.ts")).followChanges(page).catch(showError);
  if (isLive() || !(await restoreWork(page))) await finishLink(page).catch(showError);
  followLink(page);
  if (!isLive()) followWork(page);
  window.globe = page.globe;
}

const loadHandles = async () => (await import("./stage/handles.tsx")).Handles;

function LazyHandles({ page }: PageProps): JSX.Element | null {
  const hasText = hasAnnotations(page.drawing) || pinsOf(page.drawing).length > 0;
  return hasText ? <Lazy load={loadHandles} page={page} /> : null;
}
