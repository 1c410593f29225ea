import type { Directory } from "../../atlas/places/find.ts";
import { namesBeyond } from "../../atlas/places/find.ts";
import type { SearchHit } from "../../atlas/places/search.ts";
import { searchEverywhere, searchMaps } from "../../atlas/places/search.ts";
import { byId, create } from "../ui/dom.ts";
import { showError } from "../ui/notice.ts";

const MAX_RESULTS = 7;

/** Sets up the search box, which is a combobox over the scene's maps and the built-in places. */
export function setUpSearch(
  directoryOf: () => Directory,
  onChoose: (hit: SearchHit) => void,
): void {
  const input = byId<HTMLInputElement>("search");
  const list = byId("results");
  let results: SearchHit[] = [];
  let activeIndex = 0;

  const setOpen = (isOpen: boolean): void => {
    list.hidden = !isOpen;
    input.ariaExpanded = String(isOpen);
    if (isOpen && results.length > 0)
      input.setAttribute("aria-activedescendant", `result-${activeIndex}`);
    else input.removeAttribute("aria-activedescendant");
  };
  const choose = (hit: SearchHit): void => {
    input.value = hit.name;
    close();
    // On a phone, the keyboard would hide the flight's destination.
    if (matchMedia("(pointer: coarse)").matches) input.blur();
    else input.select();
    onChoose(hit);
  };
  const option = (hit: SearchHit, i: number): HTMLElement =>
    create(
      "div",
      {
        id: `result-${i}`,
        role: "option",
        ariaSelected: String(i === activeIndex),
        onclick: () => choose(results[i]),
      },
      create("span", {}, hit.name),
      create("small", {}, hit.detail),
    );
  const render = (isComplete: boolean): void => {
    const noResults = create(
      "div",
      { role: "option", ariaDisabled: "true" },
      "No place has such a name",
    );
    const options = results.length === 0 && isComplete ? [noResults] : results.map(option);
    // An option that has not changed stays in place, or a click that has begun on it would be lost.
    options.forEach((next, i) => {
      const old = list.children[i];
      if (!old) list.append(next);
      else if (!old.isEqualNode(next)) old.replaceWith(next);
    });
    while (list.childElementCount > options.length) list.lastElementChild?.remove();
    setOpen(input.value.trim() !== "" && list.childElementCount > 0);
  };
  /** This is the search for the text in the box. The countries show at once, and other places follow. */
  let search: { query: string; done: Promise<void> } | undefined;
  const refresh = (): Promise<void> => {
    const query = input.value;
    if (search?.query === query && !list.hidden) return search.done;
    const directory = directoryOf();
    results = searchMaps(directory.maps, query, MAX_RESULTS);
    render(false);
    const done = searchEverywhere(directory, query, MAX_RESULTS).then((hits) => {
      if (search?.done !== done) return;
      results = hits;
      render(true);
    }, showError);
    search = { query, done };
    return done;
  };
  const close = (): void => {
    search = undefined;
    setOpen(false);
  };

  input.addEventListener("input", () => {
    activeIndex = 0;
    refresh();
  });
  input.addEventListener("keydown", async (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") close();
    if (event.isComposing || (!step && event.key !== "Enter")) return;
    event.preventDefault();
    activeIndex = list.hidden
      ? 0
      : (activeIndex + (step ?? 0) + results.length) % (results.length || 1);
    const done = refresh();
    // A country that is named in full wins any tie, and a hit that was stepped to is the one meant.
    const isSettled =
      activeIndex > 0 || namesBeyond(directoryOf().maps, [input.value]).length === 0;
    if (!step && !isSettled) await done;
    if (step) render(false);
    else if (results[activeIndex]) choose(results[activeIndex]);
  });
  input.addEventListener("blur", close);
  // A press on the list must not take the focus, or the list would close before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
}
