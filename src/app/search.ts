import { searchPlaces } from "../atlas/look-up.ts";
import type { Place } from "../atlas/world-map.ts";
import { byId, create } from "./dom.ts";

const MOST_RESULTS = 7;

/** The search box: a combobox over the names of the map. */
export function setUpSearch(placesOf: () => Place[], onChoose: (place: Place) => void): void {
  const input = byId<HTMLInputElement>("search");
  const list = byId("results");
  let found: Place[] = [];
  let active = 0;

  const setOpen = (isOpen: boolean): void => {
    list.hidden = !isOpen;
    input.ariaExpanded = String(isOpen);
    if (isOpen && found.length > 0) input.setAttribute("aria-activedescendant", `result-${active}`);
    else input.removeAttribute("aria-activedescendant");
  };
  const choose = (place: Place): void => {
    input.value = place.name;
    setOpen(false);
    // On a phone, the keyboard would hide where the flight goes.
    if (matchMedia("(pointer: coarse)").matches) input.blur();
    else input.select();
    onChoose(place);
  };
  const option = (place: Place, i: number): HTMLElement =>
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
    const places = placesOf();
    found = searchPlaces(places, input.value, MOST_RESULTS).map((feature) => places[feature]);
    const nothing = create(
      "div",
      { role: "option", ariaDisabled: "true" },
      "No country has such a name",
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
