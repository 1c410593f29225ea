import type { Document, Element } from "@xmldom/xmldom";

/** A style holds only the properties that matter to a map. */
export type SvgStyle = Style<(typeof MAP_PROPERTIES)[number]>;

type Style<Property extends string = string> = Partial<Record<Property | "opacity", string>>;

export const MAP_PROPERTIES = [
  "fill",
  "stroke",
  "color",
  "visibility",
  "fill-opacity",
  "opacity",
  "display",
] as const;

interface Rule {
  /**
   * The compound selectors run from the element out to its ancestors. Each is a list of names such
   * as `path`, `.land` and `#fr`.
   */
  compounds: string[][];
  specificity: number;
  style: Style;
}

/** Returns the function that gives an element's style from its parent's. */
export function styleResolver<Property extends string>(
  document: Document,
  properties: readonly Property[],
): (element: Element, inherited: Style<Property>) => Style<Property> {
  const css = Array.from(document.getElementsByTagName("style"), (style) => style.textContent).join(
    "\n",
  );
  const rules = parseRules(css, properties).sort((a, b) => a.specificity - b.specificity);
  // Each rule is indexed by one name, because a map may have a rule for every shape.
  const byName = new Map<string, number[]>();
  rules.forEach(({ compounds: [[name]] }, i) => {
    byName.set(name, (byName.get(name) ?? []).concat(i));
  });

  return (element, inherited) => {
    const own: Style = {};
    for (const name of properties)
      if (element.hasAttribute(name)) own[name] = element.getAttribute(name)?.trim();
    const candidates = namesOf(element).flatMap((name) => byName.get(name) ?? []);
    for (const i of candidates.sort((a, b) => a - b)) {
      if (matches(element, rules[i].compounds)) Object.assign(own, rules[i].style);
    }
    Object.assign(own, parseDeclarations(element.getAttribute("style") ?? "", properties));
    const style = {
      ...inherited,
      ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== "inherit")),
    };
    return { ...style, opacity: String(Number(inherited.opacity ?? 1) * Number(own.opacity ?? 1)) };
  };
}

/**
 * Parses rules that select by tag, class, id and ancestor. Other selectors, such as `:hover`, are
 * ignored.
 */
function parseRules(css: string, properties: readonly string[]): Rule[] {
  const rules: Rule[] = [];
  let [depth, selectors] = [0, ""];
  const pieces = css.replace(/\/\*.*?(\*\/|$)/gs, "").split(/([{}])/);
  for (let i = 0; i + 1 < pieces.length; i += 2) {
    depth += pieces[i + 1] === "{" ? 1 : -1;
    if (pieces[i + 1] === "{" && depth === 1) selectors = pieces[i].split(";").at(-1) as string;
    if (depth !== 0) continue;
    for (const selector of selectors
      .split(",")
      .filter((each) => /^[\s\p{L}\p{N}_.#>*-]+$/u.test(each))) {
      const compounds = (selector.match(/[^\s>]+/g) ?? [])
        .reverse()
        .map((compound) => compound.split(/(?=[.#])/));
      const specificity = compounds
        .flat()
        .reduce((sum, [sign]) => sum + ({ "#": 1e4, ".": 100, "*": 0 }[sign] ?? 1), 0);
      if (compounds.length > 0)
        rules.push({ compounds, specificity, style: parseDeclarations(pieces[i], properties) });
    }
  }
  return rules;
}

function parseDeclarations(text: string, properties: readonly string[]): Style {
  const pairs = text.split(";").map((declaration) =>
    declaration
      .replace("!important", "")
      .split(":")
      .map((part) => part.trim()),
  );
  return Object.fromEntries(pairs.filter(([name, value]) => value && properties.includes(name)));
}

export function classesOf(element: Element): string[] {
  return element.getAttribute("class")?.match(/\S+/g) ?? [];
}

function namesOf(element: Element): string[] {
  return [
    "*",
    element.localName ?? "",
    `#${element.getAttribute("id")}`,
    ...classesOf(element).map((name) => `.${name}`),
  ];
}

function matches(element: Element, [own, ...outer]: string[][]): boolean {
  const has = (candidate: Element, compound: string[]): boolean =>
    compound.every((name) => namesOf(candidate).includes(name));
  let matchedCount = 0;
  for (
    let ancestor = element.parentNode;
    ancestor && ancestor.nodeType === ancestor.ELEMENT_NODE && matchedCount < outer.length;
    ancestor = ancestor.parentNode
  ) {
    if (has(ancestor as Element, outer[matchedCount])) matchedCount++;
  }
  return has(element, own) && matchedCount === outer.length;
}
