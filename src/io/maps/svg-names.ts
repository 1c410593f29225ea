import type { Element } from "@xmldom/xmldom";
import { childElements } from "./parse-xml.ts";
import type { SvgShape } from "./svg-shapes.ts";
import { classesOf } from "./svg-style.ts";

/** What an element says it is. */
export interface SvgLabel {
  name?: string;
  code?: string;
  id?: string;
}

/** What editors call things that nobody has named. */
const GENERATED =
  /^(path|g|rect|polygon|polyline|circle|ellipse|line|use|svg|layer|shape|group|vector|st|cls|xmlid)[-_ ]?[\d_-]*$/i;

/** Words that sort shapes into kinds, and name none. */
const KINDS =
  /^(countr(y|ies)|lands?|sea|oceans?|map|world|all|top|bg|states?|regions?|borders?|coast|lakes?|\w+xx)$/i;

/** A group of more shapes than this, with no code or title, is a layer and not a place. */
const LAYER_SHARE = 0.5;

/** Each shape's label: that of the nearest element round it which has a name or a code. */
export function labelShapes(shapes: SvgShape[]): SvgLabel[] {
  const labels = new Map<Element, SvgLabel>();
  const counts = new Map<Element, number>();
  for (const element of shapes.flatMap(({ lineage }) => lineage)) {
    if (!labels.has(element)) labels.set(element, labelOf(element));
    counts.set(element, (counts.get(element) ?? 0) + 1);
  }
  return shapes.map(({ lineage }) => {
    const isLayer = (element: Element): boolean =>
      Number(counts.get(element)) > Math.max(8, LAYER_SHARE * shapes.length);
    const around = lineage
      .slice(0, -1)
      .filter((element) => !isLayer(element) || labels.get(element)?.code)
      .map((element) => labels.get(element) as SvgLabel);
    return around.find(({ name, code }) => name ?? code) ?? around.find(({ id }) => id) ?? {};
  });
}

function labelOf(element: Element): SvgLabel {
  const attribute = (...names: string[]): string | undefined =>
    names
      .map((name) => element.getAttribute(name)?.trim())
      .find((value) => value && !GENERATED.test(value));
  const title = childElements(element)
    .find(({ localName }) => localName === "title")
    ?.textContent?.trim();
  const name = title || attribute("data-name", "name", "title", "inkscape:label", "aria-label");
  const id = attribute("id")?.replaceAll("_", " ");
  const classes = classesOf(element).filter((word) => !GENERATED.test(word) && !KINDS.test(word));
  const codes = [id, ...classes].filter(
    (word) => word && /^[a-z]{2,3}$/i.test(word) && !KINDS.test(word),
  );
  // Of `landxx eu fr`, the last is the country.
  const code =
    attribute("data-code", "data-iso", "data-id") ?? (codes[0] === id ? codes[0] : codes.at(-1));
  const className = classes.every((word) => /^\p{Lu}|^(and|of|the)$/u.test(word))
    ? classes.join(" ")
    : "";
  const other = id && !KINDS.test(id) ? id : className || undefined;
  return { name, code, id: code ? undefined : other };
}
