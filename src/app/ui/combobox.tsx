import type { JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import type { Choice, Results } from "../marking/search-hits.ts";
import { showError } from "../state/messages.ts";

interface ComboboxProps<Item> {
  id?: string;
  listId?: string;
  label: string;
  placeholder: string;
  /** While the box is empty and has the focus, it lists what this would find. */
  hint?: string;
  search(query: string): Results<Item>;
  onChoose(item: Item): unknown;
}

/** This is a search box over a list of results, which follows ARIA's pattern of a combobox. */
export function Combobox<Item extends Choice>({
  id,
  listId,
  label,
  placeholder,
  hint = "",
  search,
  onChoose,
}: ComboboxProps<Item>): JSX.Element {
  const ownId = useId();
  const list = listId ?? ownId;
  const input = useRef<HTMLInputElement>(null);
  // Keys can come faster than frames, so the state is read from here and not from the last render.
  const state = useRef<{
    results: Results<Item>;
    items: Item[];
    isComplete: boolean;
    active: number;
  }>(undefined);
  const [, redraw] = useState({});
  const show = (next: typeof state.current): void => {
    state.current = next;
    redraw({});
  };

  const refresh = (): void => {
    const query = input.current?.value.trim() || hint;
    const results = query ? search(query) : undefined;
    show(results && { results, items: results.now, isComplete: false, active: 0 });
    results?.later.then((items) => {
      if (state.current?.results === results) show({ ...state.current, items, isComplete: true });
    }, showError);
  };
  const choose = (item: Item): void => {
    const box = input.current as HTMLInputElement;
    box.value = item.name;
    show(undefined);
    // On a phone, the keyboard would hide the map.
    if (matchMedia("(pointer: coarse)").matches) box.blur();
    else box.select();
    onChoose(item);
  };
  const onKeyDown = async (event: KeyboardEvent): Promise<void> => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") show(undefined);
    if (event.isComposing || (!step && event.key !== "Enter")) return;
    event.preventDefault();
    const wasOpen = !!state.current;
    if (!wasOpen) refresh();
    if (!state.current) return;
    const { results, items, active, isComplete } = state.current;
    if (step)
      return show({
        ...state.current,
        active: wasOpen ? (active + step + items.length) % (items.length || 1) : 0,
      });
    // A hit that was stepped to is the one meant, whatever else is still to come.
    const item =
      isComplete || active > 0 || results.isSettled ? items[active] : (await results.later)[0];
    if (item) choose(item);
  };

  const { items = [], active = 0, isComplete = false } = state.current ?? {};
  const isListShown = items.length > 0 || isComplete;
  return (
    <div class="combobox">
      <input
        ref={input}
        id={id}
        type="text"
        role="combobox"
        placeholder={placeholder}
        aria-label={label}
        aria-controls={list}
        aria-expanded={isListShown}
        aria-autocomplete="list"
        aria-activedescendant={items.length > 0 ? `${list}-${active}` : undefined}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        enterkeyhint="go"
        onInput={refresh}
        onFocus={({ currentTarget }) => {
          currentTarget.select();
          if (hint) refresh();
        }}
        onKeyDown={onKeyDown}
        onBlur={() => show(undefined)}
      />
      {/* A press on the list must not take the focus, or the list would close before the click. */}
      <div
        id={list}
        role="listbox"
        aria-label="Places"
        hidden={!isListShown}
        onMouseDown={(event) => event.preventDefault()}
      >
        {items.map((item, i) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: The box keeps the focus and takes the keys.
          <div
            key={i}
            id={`${list}-${i}`}
            role="option"
            tabIndex={-1}
            aria-selected={i === active}
            onClick={() => choose(item)}
          >
            <span>{item.name}</span>
            <small>{item.detail}</small>
          </div>
        ))}
        {isComplete && items.length === 0 && (
          <div role="option" tabIndex={-1} aria-selected={false} aria-disabled="true">
            No place has such a name
          </div>
        )}
      </div>
    </div>
  );
}
