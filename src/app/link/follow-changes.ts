import { baseThemeName } from "../../scales/themes.ts";
import { textOfParam } from "../../scene/edit/change-params.ts";
import { openLink } from "../files/open-files.ts";
import { showError } from "../state/messages.ts";
import type { Page } from "../state/page.ts";
import { readHash } from "./link.ts";

/** `terrella view` sends this message when one of its files has changed. */
interface ChangeMessage {
  fault?: string;
  /** This lists which of `view`, `theme` and `param.NAME` the change did not affect. */
  kept?: string[];
}

/** Opens the scene of `terrella view`, and reloads it after each change. */
export async function followChanges(page: Page): Promise<void> {
  const open = ["scene.json"];

  const changes = new EventSource("changes");
  changes.onmessage = ({ data }) => {
    const { fault, kept = [] }: ChangeMessage = JSON.parse(data);
    if (fault) return showError(fault);
    const { view, params } = page.globe;
    openLink(page, {
      open,
      view: kept.includes("view") ? view : undefined,
      theme: kept.includes("theme") ? baseThemeName(page.scene.theme) : undefined,
      params: Object.keys(params).flatMap((name) =>
        kept.includes(`param.${name}`) ? [[name, textOfParam(params[name])]] : [],
      ),
    }).catch(showError);
  };
  if (readHash(location.hash).open.length === 0) await openLink(page, { open, params: [] }, true);
}
