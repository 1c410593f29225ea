import { textOfParam } from "../../scene/edit/change-params.ts";
import { openLink } from "../files/open-files.ts";
import type { Page } from "../page.ts";
import { byId } from "../ui/dom.ts";
import { showError } from "../ui/notice.ts";
import { readHash } from "./link.ts";

/** What `terrella view` says when one of its files has changed. */
interface News {
  fault?: string;
  /** Those of `view`, `theme` and `param.NAME` that the change has left alone. */
  kept?: string[];
}

/** Opens the scene of `terrella view`, and again after each change. */
export async function followChanges(page: Page): Promise<void> {
  const open = ["scene.json"];
  byId("examples").hidden = true;
  const changes = new EventSource("changes");
  changes.onmessage = ({ data }) => {
    const { fault, kept = [] }: News = JSON.parse(data);
    if (fault) return showError(fault);
    const { view, params } = page.globe;
    openLink(page, {
      open,
      view: kept.includes("view") ? view : undefined,
      theme: kept.includes("theme") ? page.scene.theme : undefined,
      params: Object.keys(params).flatMap((name) =>
        kept.includes(`param.${name}`) ? [[name, textOfParam(params[name])]] : [],
      ),
    }).catch(showError);
  };
  if (readHash(location.hash).open.length === 0) await openLink(page, { open, params: [] });
}
