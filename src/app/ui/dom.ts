/** Returns an element of `index.html`. */
export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Creates an element. Children that are strings become text nodes. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Creates a labelled menu. Each option is a pair of a value and its label. */
export function choice(
  id: string,
  label: string,
  options: [string, string][],
  value: string,
  onChoose: (value: string) => void,
): HTMLElement {
  const select = create(
    "select",
    { id, onchange: () => onChoose(select.value) },
    ...options.map(([each, text]) =>
      create("option", { value: each, selected: each === value }, text),
    ),
  );
  return create("label", {}, create("span", {}, label), select);
}

/** Opens a panel when the window matches a media query, and closes it when it does not. */
export function openWhen(id: string, query: string): void {
  const mediaQuery = matchMedia(query);
  const update = (): void => {
    byId<HTMLDetailsElement>(id).open = mediaQuery.matches;
  };
  mediaQuery.addEventListener("change", update);
  update();
}
