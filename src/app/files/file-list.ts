import { entryOfSource, type SourceEntry } from "../../io/source.ts";
import type { Data } from "../../marks/mark.ts";
import { marksOf } from "../../marks/registry.ts";
import { withMark } from "../../scene/edit/add-data.ts";
import { withoutGeography } from "../../scene/edit/basemap.ts";
import { removeData, removeMarksOf } from "../../scene/edit/remove-data.ts";
import { namesIn } from "../../sql/tokens.ts";
import { followInputs } from "../controls/inputs.ts";
import type { Page } from "../page.ts";
import { byId, choice, create, openWhen } from "../ui/dom.ts";
import { channelMenus } from "./channel-menus.ts";
import { askReadOptions } from "./read-dialog.ts";

type Reread = (key: string, entry: SourceEntry) => void;

let isFollowing = false;

/** Keeps the Data panel up to date with the scene from now on. */
export function followFiles(page: Page, reread: Reread): void {
  if (isFollowing) return;
  isFollowing = true;
  followInputs(page);
  const refresh = (): void => {
    const items = [...page.viewer.drawing.data].map(([key, data]) =>
      itemOf(page, key, data, reread),
    );
    const focused = document.activeElement?.id;
    byId("file-list").replaceChildren(...items);
    byId("files").hidden = items.length === 0;
    if (focused) byId(focused)?.focus();
  };
  let lastParts: unknown[] = [];
  page.viewer.events.on("scene", () => {
    // A change of parameters alone is ignored, so that a playing slider does not close an open
    // menu.
    const { params: _, ...rest } = page.viewer.drawing.written;
    const parts = Object.values(rest);
    if (parts.length !== lastParts.length || parts.some((part, i) => part !== lastParts[i]))
      refresh();
    lastParts = parts;
  });
  // After a choice that fails, the menus go back to what is shown.
  page.onChangeFailed = refresh;
  openWhen("files", "(min-width: 700px)");
}

const ROLES = Object.entries({ over: "Over the countries", map: "In their place" });

function itemOf(page: Page, key: string, data: Data, reread: Reread): HTMLElement {
  const { scene } = page;
  const entry = entryOfSource(scene.data?.[key] ?? "");
  const { objects = [], reading, shapes } = data;
  const name = entry.file === undefined ? key : (data.name.split("/").at(-1) ?? key);
  const button = (label: string, onclick: () => void): HTMLElement =>
    create(
      "button",
      { type: "button", className: "link", ariaLabel: `${label} ${name}`, onclick },
      label,
    );

  const setRole = (role: string): void => {
    const withoutMarks = removeMarksOf(scene, key);
    if (role === "map")
      page.change({
        ...withoutGeography(removeData(withoutMarks, String(withoutMarks.map))),
        map: key,
      });
    else
      page.change({
        ...withoutMarks,
        marks: withMark(marksOf(withoutMarks), { mark: "geo", data: key }),
      });
  };
  const isQueried = Object.entries(scene.data ?? {}).some(
    ([other, source]) =>
      other !== key && namesIn(String(entryOfSource(source).sql ?? "")).has(key.toLowerCase()),
  );
  const object = entry.object ?? String(reading.object ?? reading.file);
  return create(
    "section",
    {},
    create("h2", { title: data.name }, name),
    objects.length > 1
      ? choice(
          `${key}-object`,
          "Part",
          objects.map((each) => [each, each]),
          object,
          (object) => reread(key, { ...entry, object }),
        )
      : "",
    shapes?.pathFeatures.length
      ? choice(`${key}-role`, "Draw", ROLES, scene.map === key ? "map" : "over", setRole)
      : "",
    ...channelMenus(page, key, data),
    create(
      "footer",
      {},
      entry.sql
        ? ""
        : button("Options…", () => askReadOptions(entry, (changed) => reread(key, changed))),
      isQueried ? "" : button("Remove", () => page.change(removeData(scene, key))),
    ),
  );
}
