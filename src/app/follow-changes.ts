import { byId } from "./dom.ts";
import { readHash } from "./link.ts";
import { showError } from "./notice.ts";
import { openLink } from "./open-files.ts";
import type { Page } from "./page.ts";

/** What `terrella view` says when one of its files has changed. */
interface News {
  fault?: string;
  movesView?: boolean;
}

/** Opens the scene of `terrella view`, and again after each change. */
export async function followChanges(page: Page): Promise<void> {
  const open = ["scene.json"];
  byId("examples").hidden = true;
  const changes = new EventSource("changes");
  changes.onmessage = ({ data }) => {
    const { fault, movesView }: News = JSON.parse(data);
    if (fault) showError(fault);
    else
      openLink(page, { open, params: [], view: movesView ? undefined : page.globe.view }).catch(
        showError,
      );
  };
  if (readHash(location.hash).open.length === 0) await openLink(page, { open, params: [] });
}
