/** An element of `index.html`. */
export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** A new element. Children that are strings stay text. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** A labelled menu. Each option is a value and what to call it. */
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

/** Opens and folds a panel as the window comes to meet a media query, or ceases to. */
export function openWhen(id: string, query: string): void {
  const isRoomy = matchMedia(query);
  const follow = (): void => {
    byId<HTMLDetailsElement>(id).open = isRoomy.matches;
  };
  isRoomy.addEventListener("change", follow);
  follow();
}
