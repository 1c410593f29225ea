import { namesBeyond } from "../../atlas/places/find.ts";
import { loadPlaces } from "../../atlas/places/gazetteer.ts";
import type { Point } from "../../geo/plane/box.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import type { Picked } from "../../globe/pick/pick.ts";
import type { HeadingKind } from "../../layout/place-headings.ts";
import { colorOfGroup, GROUP_COLORS } from "../../marks/geography/groups.ts";
import type { Pin } from "../../scene/edit/annotations.ts";
import { marksNamed, replaceMark, withPin } from "../../scene/edit/annotations.ts";
import { isBasemap } from "../../scene/edit/basemap.ts";
import { groupsOf, highlightOf, withGroups, withHighlight } from "../../scene/edit/highlight.ts";
import { defined } from "../../scene/spec/settings.ts";
import { showError } from "../state/messages.ts";
import type { Page } from "../state/page.ts";
import { reveal } from "../state/panels.ts";
import { isCity, isSamePlace, provinceAt } from "./places.ts";
import type { Tool } from "./tool.ts";
import { editedText, putToolDown, takesProvinces, tool } from "./tool.ts";

/** Does with some places what the tool in hand does. With `toggles`, a place that is marked already is unmarked. */
export function markPlaces(
  page: Page,
  names: string[],
  used: Tool,
  toggles = false,
): Promise<boolean> {
  const { drawing } = page;
  const without = (list: string[]): string[] =>
    list.filter((each) => !names.some((name) => isSamePlace(drawing, each, name)));
  const merged = (list: string[]): string[] =>
    toggles && without(list).length < list.length ? without(list) : [...without(list), ...names];
  return page.edit((scene) => {
    if (used.kind === "pin")
      return names.reduce((pinned, at) => withPin(pinned, { mark: "pin", at }), scene);
    if (used.kind === "paint")
      return withGroups(
        scene,
        groupsOf(scene).map((group, i) => ({
          ...group,
          places: (i === used.group ? merged : without)(group.places),
        })),
      );
    if (used.kind === "add") return withHighlight(scene, merged(highlightOf(scene)));
    // A scene without a basemap keeps its author's highlight.
    if (!scene.marks?.some(isBasemap)) return scene;
    // A city is chosen within whatever area is marked.
    const areCities = names.length > 0 && names.every((name) => isCity(drawing, name));
    const kept = areCities ? highlightOf(scene).filter((name) => !isCity(drawing, name)) : [];
    return withHighlight(scene, [...kept, ...names]);
  });
}

/** Moves the selected areas into a new group, and goes on painting with it. */
export async function paintSelection(page: Page): Promise<void> {
  const isMade = await page.edit((scene) => {
    const places = highlightOf(scene).filter((name) => !isCity(page.drawing, name));
    const others = groupsOf(scene).map((group, i) => ({
      ...group,
      color: colorOfGroup(group, i),
      places: group.places.filter(
        (each) => !places.some((name) => isSamePlace(page.drawing, each, name)),
      ),
    }));
    const color =
      GROUP_COLORS.find((each) => !others.some((group) => group.color === each)) ?? GROUP_COLORS[0];
    const cities = highlightOf(scene).filter((name) => !places.includes(name));
    return withGroups(withHighlight(scene, cities), [
      ...others,
      { name: `Group ${others.length + 1}`, color, places },
    ]);
  });
  if (!isMade) return;
  const group = groupsOf(page.scene).length - 1;
  tool.value = { kind: "paint", group };
  reveal("annotate");
}

/** Pins the selected cities in place of their rings. If there are none, it pins the selected areas. */
export async function pinSelection(page: Page): Promise<void> {
  await page.edit((scene) => {
    const selected = highlightOf(scene);
    const cities = selected.filter((name) => isCity(page.drawing, name));
    const rest = withHighlight(
      scene,
      selected.filter((name) => !cities.includes(name)),
    );
    return (cities.length > 0 ? cities : selected).reduce(
      (pinned, at) => withPin(pinned, { mark: "pin", at }),
      rest,
    );
  });
  reveal("annotate");
}

/** Pins a point, and lets the user type its label at once. */
export async function pinPosition(page: Page, position: LonLat): Promise<void> {
  putToolDown();
  const at = position.map((degrees) => Number(degrees.toFixed(5))) as LonLat;
  if (await page.edit((scene) => withPin(scene, { mark: "pin", at })))
    editedText.value = marksNamed(page.scene, "pin").length - 1;
}

export function editPin(page: Page, index: number, changes: Partial<Pin>): Promise<boolean> {
  return page.edit(
    (scene) => {
      const pin = marksNamed(scene, "pin")[index];
      return pin ? replaceMark(scene, pin, defined({ ...pin, ...changes }) as Pin) : scene;
    },
    `pin ${index} ${Object.keys(changes)}`,
  );
}

/** Gives clicks on the map to the tool in hand. With Shift, Ctrl or Command, a click adds to the selection. */
export function followClicks(page: Page, element: HTMLElement): void {
  let hasModifier = false;
  element.addEventListener("pointerdown", ({ shiftKey, ctrlKey, metaKey }) => {
    hasModifier = shiftKey || ctrlKey || metaKey;
  });
  page.viewer.takeClick = (point, hit) => {
    const used: Tool = hasModifier && tool.value.kind === "select" ? { kind: "add" } : tool.value;
    page.viewer.loop.during(click(page, point, hit?.picked, used).catch(showError));
    return used.kind !== "select" || takesProvinces.value;
  };
}

async function click(
  page: Page,
  point: Point,
  picked: Picked | undefined,
  used: Tool,
): Promise<unknown> {
  const position = page.globe.unproject(point);
  if (used.kind === "pin") return position && pinPosition(page, position);
  const isArea = picked && ["countries", "provinces"].includes(picked.mark);
  if (picked ? !isArea : used.kind !== "select") return undefined;
  const name =
    picked && position && takesProvinces.value
      ? await provinceAt(position, page.viewer.panelAt(point).camera)
      : picked?.code?.includes("-")
        ? picked.code
        : picked?.name;
  if (name) await loadPlaces(namesBeyond(page.drawing.maps, [name]));
  return markPlaces(page, name ? [name] : [], used, true);
}

export function editHeading(page: Page, kind: HeadingKind, text: string): Promise<boolean> {
  return page.set({ [kind]: text || undefined }, kind);
}
