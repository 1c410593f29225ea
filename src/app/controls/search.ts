import type { FeatureSet, Place } from "../../atlas/feature-set.ts";
import { searchPlaces } from "../../atlas/places/look-up.ts";
import { byId, create } from "../ui/dom.ts";

const MAX_RESULTS = 7;

interface SearchResult extends Place {
  map: FeatureSet;
  feature: number;
}

/** Sets up the search box, which is a combobox over the names in the scene's maps. */
export function setUpSearch(
  mapsOf: () => FeatureSet[],
  onChoose: (map: FeatureSet, feature: number) => void,
): void {
  const input = byId<HTMLInputElement>("search");
  const list = byId("results");
  let results: SearchResult[] = [];
  let activeIndex = 0;

  const setOpen = (isOpen: boolean): void => {
    list.hidden = !isOpen;
    input.ariaExpanded = String(isOpen);
    if (isOpen && results.length > 0)
      input.setAttribute("aria-activedescendant", `result-${activeIndex}`);
    else input.removeAttribute("aria-activedescendant");
  };
  const choose = (place: SearchResult): void => {
    input.value = place.name;
    setOpen(false);
    // On a phone, the keyboard would hide the flight's destination.
    if (matchMedia("(pointer: coarse)").matches) input.blur();
    else input.select();
    onChoose(place.map, place.feature);
  };
  const option = (place: SearchResult, i: number): HTMLElement =>
    create(
      "div",
      {
        id: `result-${i}`,
        role: "option",
        ariaSelected: String(i === activeIndex),
        onclick: () => choose(place),
      },
      create("span", {}, place.name),
      create("small", {}, place.code ?? ""),
    );
  const refresh = (): void => {
    const maps = mapsOf();
    const lists = maps.map(({ places }) => places);
    results = searchPlaces(lists, input.value, MAX_RESULTS).map(({ list, feature }) => ({
      ...lists[list][feature],
      map: maps[list],
      feature,
    }));
    const noResults = create(
      "div",
      { role: "option", ariaDisabled: "true" },
      maps.some(({ own }) => own) ? "Nothing has such a name" : "No country has such a name",
    );
    list.replaceChildren(...(results.length > 0 ? results.map(option) : [noResults]));
    setOpen(input.value.trim() !== "");
  };

  input.addEventListener("input", () => {
    activeIndex = 0;
    refresh();
  });
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") setOpen(false);
    if (event.isComposing || (!step && event.key !== "Enter")) return;
    event.preventDefault();
    activeIndex = list.hidden
      ? 0
      : (activeIndex + (step ?? 0) + results.length) % (results.length || 1);
    refresh();
    if (!step && results[activeIndex]) choose(results[activeIndex]);
  });
  input.addEventListener("blur", () => setOpen(false));
  // A press on the list must not take the focus, or the list would close before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
}
