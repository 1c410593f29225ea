import type { FeatureSet, Place } from "../../atlas/feature-set.ts";
import { searchPlaces } from "../../atlas/places/look-up.ts";
import { byId, create } from "../ui/dom.ts";

const MAX_RESULTS = 7;

interface Found extends Place {
  map: FeatureSet;
  feature: number;
}

/** The search box: a combobox over the names in the scene's maps. */
export function setUpSearch(
  mapsOf: () => FeatureSet[],
  onChoose: (map: FeatureSet, feature: number) => void,
): void {
  const input = byId<HTMLInputElement>("search");
  const list = byId("results");
  let found: Found[] = [];
  let active = 0;

  const setOpen = (isOpen: boolean): void => {
    list.hidden = !isOpen;
    input.ariaExpanded = String(isOpen);
    if (isOpen && found.length > 0) input.setAttribute("aria-activedescendant", `result-${active}`);
    else input.removeAttribute("aria-activedescendant");
  };
  const choose = (place: Found): void => {
    input.value = place.name;
    setOpen(false);
    // On a phone, the keyboard would hide where the flight goes.
    if (matchMedia("(pointer: coarse)").matches) input.blur();
    else input.select();
    onChoose(place.map, place.feature);
  };
  const option = (place: Found, i: number): HTMLElement =>
    create(
      "div",
      {
        id: `result-${i}`,
        role: "option",
        ariaSelected: String(i === active),
        onclick: () => choose(place),
      },
      create("span", {}, place.name),
      create("small", {}, place.code ?? ""),
    );
  const refresh = (): void => {
    const maps = mapsOf();
    const lists = maps.map(({ places }) => places);
    found = searchPlaces(lists, input.value, MAX_RESULTS).map(({ list, feature }) => ({
      ...lists[list][feature],
      map: maps[list],
      feature,
    }));
    const nothing = create(
      "div",
      { role: "option", ariaDisabled: "true" },
      maps.some(({ own }) => own) ? "Nothing has such a name" : "No country has such a name",
    );
    list.replaceChildren(...(found.length > 0 ? found.map(option) : [nothing]));
    setOpen(input.value.trim() !== "");
  };

  input.addEventListener("input", () => {
    active = 0;
    refresh();
  });
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") setOpen(false);
    if (event.isComposing || (!step && event.key !== "Enter")) return;
    event.preventDefault();
    active = list.hidden ? 0 : (active + (step ?? 0) + found.length) % (found.length || 1);
    refresh();
    if (!step && found[active]) choose(found[active]);
  });
  input.addEventListener("blur", () => setOpen(false));
  // A press on the list must not take the focus, or it would close before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
}
