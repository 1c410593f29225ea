import type { Element } from "@xmldom/xmldom";
import { childElements } from "./parse-xml.ts";
import type { SvgShape } from "./svg-shapes.ts";
import { classesOf } from "./svg-style.ts";

/** A label holds the name, code or id that identifies an element. */
export interface SvgLabel {
  name?: string;
  code?: string;
  id?: string;
}

/** Editors generate names like these for elements that nobody has named. */
const GENERATED_NAME =
  /^(path|g|rect|polygon|polyline|circle|ellipse|line|use|svg|layer|shape|group|vector|st|cls|xmlid)[-_ ]?[\d_-]*$/i;

/** These words describe a category of shapes and do not name a place. */
const CATEGORY_WORD =
  /^(countr(y|ies)|lands?|sea|oceans?|map|world|all|top|bg|states?|regions?|borders?|coast|lakes?|\w+xx)$/i;

/**
 * A group that has no code and holds more than this fraction of the shapes is a layer, not a place.
 */
const MIN_LAYER_FRACTION = 0.5;

/** Returns each shape's label, from the shape or its nearest ancestor that has a name or a code. */
export function labelShapes(shapes: SvgShape[]): SvgLabel[] {
  const labels = new Map<Element, SvgLabel>();
  const counts = new Map<Element, number>();
  for (const element of shapes.flatMap(({ lineage }) => lineage)) {
    if (!labels.has(element)) labels.set(element, labelOf(element));
    counts.set(element, (counts.get(element) ?? 0) + 1);
  }
  return shapes.map(({ lineage }) => {
    const isLayer = (element: Element): boolean =>
      Number(counts.get(element)) > Math.max(8, MIN_LAYER_FRACTION * shapes.length);
    const candidates = lineage
      .slice(0, -1)
      .filter((element) => !isLayer(element) || labels.get(element)?.code)
      .map((element) => labels.get(element) as SvgLabel);
    return (
      candidates.find(({ name, code }) => name ?? code) ?? candidates.find(({ id }) => id) ?? {}
    );
  });
}

function labelOf(element: Element): SvgLabel {
  const attribute = (...names: string[]): string | undefined =>
    names
      .map((name) => element.getAttribute(name)?.trim())
      .find((value) => value && !GENERATED_NAME.test(value));
  const title = childElements(element)
    .find(({ localName }) => localName === "title")
    ?.textContent?.trim();
  const name = title || attribute("data-name", "name", "title", "inkscape:label", "aria-label");
  const id = attribute("id")?.replaceAll("_", " ");
  const classes = classesOf(element).filter(
    (word) => !GENERATED_NAME.test(word) && !CATEGORY_WORD.test(word),
  );
  const codes = [id, ...classes].filter(
    (word) => word && /^[a-z]{2,3}$/i.test(word) && !CATEGORY_WORD.test(word),
  );
  // In a class list such as `landxx eu fr`, the last code is the country.
  const code =
    attribute("data-code", "data-iso", "data-id") ?? (codes[0] === id ? codes[0] : codes.at(-1));
  const className = classes.every((word) => /^\p{Lu}|^(and|of|the)$/u.test(word))
    ? classes.join(" ")
    : "";
  const other = id && !CATEGORY_WORD.test(id) ? id : className || undefined;
  return { name, code, id: code ? undefined : other };
}
