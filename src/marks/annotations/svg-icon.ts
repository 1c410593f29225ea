import type { Document, Element } from "@xmldom/xmldom";
import { checkLimit } from "../../io/limits.ts";
import { childElements, parseXml } from "../../io/maps/parse-xml.ts";
import { lengthOf, matrixOf, pathOf } from "../../io/maps/svg-outline.ts";
import {
  CONTAINERS,
  hrefOf,
  placementOf,
  referenceResolver,
  viewBoxOf,
} from "../../io/maps/svg-shapes.ts";
import { styleResolver } from "../../io/maps/svg-style.ts";
import type { Icon, IconNode } from "../../layers/icon.ts";
import type { Color } from "../../scales/color.ts";
import { hexOf, isVisible, opacityOf, parseColor } from "../../scales/color.ts";
import { gradientNode } from "./icon-gradient.ts";

// An icon is built anew from the shapes of its file. No element or attribute is copied as it is, so
// nothing in it can run or fetch.

/** These properties are kept if their values have this form. */
const PLAIN_PROPERTIES = {
  "fill-opacity": /^[\d.]+$/,
  "stroke-opacity": /^[\d.]+$/,
  "fill-rule": /^(evenodd|nonzero)$/,
  "stroke-width": /^[\d.]+(?=(px)?$)/,
  "stroke-linecap": /^(butt|round|square)$/,
  "stroke-linejoin": /^(miter|round|bevel)$/,
  "stroke-miterlimit": /^[\d.]+$/,
  "stroke-dasharray": /^[\d., ]+$/,
  "font-size": /^[\d.]+(?=(px)?$)/,
  "font-weight": /^(bold|[6-9]00)$/,
  "text-anchor": /^(middle|end)$/,
};

const UNSUPPORTED_PROPERTIES = ["mask", "filter", "marker-start", "marker-end"] as const;

const PROPERTIES = [
  ...(Object.keys(PLAIN_PROPERTIES) as (keyof typeof PLAIN_PROPERTIES)[]),
  ...UNSUPPORTED_PROPERTIES,
  ...([
    "fill",
    "stroke",
    "color",
    "opacity",
    "display",
    "visibility",
    "clip-path",
    "clip-rule",
    "stop-color",
    "stop-opacity",
  ] as const),
];

type Style = Partial<Record<(typeof PROPERTIES)[number], string>>;

/** These elements draw nothing where they stand. */
const UNDRAWN =
  /^(defs|title|desc|metadata|style|symbol|clipPath|\w+Gradient|mask|filter|pattern|marker|namedview)$/;

/** Nested `use` elements multiply, so the count of what is drawn is limited. */
const MAX_ELEMENTS = 10_000;

/** Returns the icon in an SVG file, and the names of whatever was left out of it. */
export function svgIcon(bytes: Uint8Array, ink: Color): { icon: Icon; omitted: string[] } {
  const { document } = parseXml({ bytes, options: {} });
  const root = document.documentElement as Element;
  const [left, top, width, height] = viewBoxOf(root) ?? [
    0,
    0,
    lengthOf(root, "width"),
    lengthOf(root, "height"),
  ];
  if (root.localName !== "svg" || !(width > 0 && height > 0))
    throw new Error("it is not an SVG image with a viewBox, or with a width and a height.");
  const builder = new IconBuilder(document, [width, height]);
  const nodes = builder.nodesOf(root, { fill: "currentColor", color: hexOf(ink) }, []);
  const omitted = [...builder.omitted];
  if (nodes.length === 0)
    throw new Error(
      `it has no shapes to draw${omitted.length > 0 ? `, only ${omitted.join(", ")}` : ""}.`,
    );
  const content = {
    name: "g",
    attributes: { transform: `translate(${-left} ${-top})` },
    children: nodes,
  };
  return { icon: { width, height, nodes: [...builder.definitions, content] }, omitted };
}

class IconBuilder {
  readonly definitions: IconNode[] = [];
  readonly omitted = new Set<string>();
  private readonly styleOf;
  private readonly find;
  private count = 0;

  constructor(
    document: Document,
    private readonly size: number[],
  ) {
    this.styleOf = styleResolver(document, PROPERTIES);
    this.find = referenceResolver(document);
  }

  /** `outer` lists the elements that this one is drawn within, the nearest first. */
  nodesOf(element: Element, inherited: Style, outer: Element[]): IconNode[] {
    const name = element.localName ?? "";
    const isUsedSymbol = name === "symbol" && outer[0]?.localName === "use";
    const [style, own] = [this.styleOf(element, inherited), this.styleOf(element, {})];
    if (
      (UNDRAWN.test(name) && !isUsedSymbol) ||
      style.display === "none" ||
      outer.includes(element)
    )
      return [];
    if (++this.count > MAX_ELEMENTS)
      throw new Error(`an icon can have at most ${MAX_ELEMENTS} elements.`);
    checkLimit("levels of nesting", outer.length, `line ${element.lineNumber}`);
    for (const key of UNSUPPORTED_PROPERTIES)
      if ((own[key] ?? "none") !== "none") this.omitted.add(key);

    const children = this.contentOf(element, style, [element, ...outer]);
    const transform = this.transformOf(element, outer);
    const clip = this.clipPathOf(own["clip-path"]);
    return children.length > 0 && (transform || clip)
      ? [{ name: "g", attributes: { transform, "clip-path": clip }, children }]
      : children;
  }

  private contentOf(element: Element, style: Style, lineage: Element[]): IconNode[] {
    const name = element.localName ?? "";
    if (name === "use") {
      const target = this.find(hrefOf(element));
      if (!target) this.omitted.add("a link to another file");
      return target ? this.nodesOf(target, style, lineage) : [];
    }
    if (CONTAINERS.has(name) || name === "symbol")
      return childElements(element).flatMap((child) => this.nodesOf(child, style, lineage));
    if (style.visibility === "hidden") return [];
    if (name === "text") {
      const [x, y] = ["x", "y"].map((axis, i) => String(lengthOf(element, axis, this.size[i])));
      const attributes = { x, y, "font-size": "16", ...this.paintOf(style) };
      return [{ name, attributes, text: element.textContent?.trim() }];
    }
    const path = pathOf(element, this.size);
    if (!path && name !== "path") this.omitted.add(`<${name}>`);
    return path
      ? [{ name: "path", attributes: { ...this.paintOf(style), d: path.round(4).toString() } }]
      : [];
  }

  private transformOf(element: Element, outer: Element[]): string | undefined {
    const placement = outer.length > 0 ? placementOf(element, this.size, outer[0]) : "";
    const transform = `${element.getAttribute("transform") ?? ""} ${placement}`;
    return transform.trim() ? `matrix(${matrixOf(transform).join(" ")})` : undefined;
  }

  private paintOf(style: Style): IconNode["attributes"] {
    const attributes: IconNode["attributes"] = {};
    for (const [key, form] of Object.entries(PLAIN_PROPERTIES)) {
      const [value] = form.exec(style[key as keyof Style] ?? "") ?? [];
      if (value) attributes[key] = value;
    }
    for (const part of ["fill", "stroke"] as const) {
      const given = /^currentcolor$/i.test(style[part] ?? "") ? style.color : style[part];
      const color = parseColor(given ?? "none");
      const opacity =
        Number(attributes[`${part}-opacity`] ?? 1) *
        Number(style.opacity) *
        opacityOf(color ?? 255);
      attributes[part] =
        color === undefined ? this.gradientAt(given) : isVisible(color) ? hexOf(color) : "none";
      attributes[`${part}-opacity`] =
        opacity < 1 && attributes[part] !== "none" ? opacity.toFixed(3) : undefined;
    }
    return attributes;
  }

  private gradientAt(reference = ""): string {
    const node = gradientNode(this.find(reference), this.find, (stop) => this.styleOf(stop, {}));
    if (!node) this.omitted.add("a pattern, or a paint from another file");
    return node ? this.define(node) : "none";
  }

  private clipPathOf(reference = ""): string | undefined {
    const clip = this.find(reference);
    if (clip?.localName !== "clipPath") return undefined;
    if (clip.getAttribute("clipPathUnits") === "objectBoundingBox") {
      this.omitted.add("a relative clipPath");
      return undefined;
    }
    const shapes = childElements(clip);
    const d = shapes.map((shape) => {
      const transform = [clip, shape].map((each) => each.getAttribute("transform") ?? "").join(" ");
      return (
        pathOf(this.find(hrefOf(shape)) ?? shape, this.size)
          ?.abs()
          .transform(transform)
          .round(4) ?? ""
      );
    });
    const isEvenOdd = shapes.some((shape) => this.styleOf(shape, {})["clip-rule"] === "evenodd");
    const path = {
      name: "path",
      attributes: { d: d.join(""), "clip-rule": isEvenOdd ? "evenodd" : undefined },
    };
    return this.define({ name: "clipPath", attributes: {}, children: [path] });
  }

  private define(node: IconNode): string {
    const id = String(this.definitions.length);
    this.definitions.push({ ...node, attributes: { id, ...node.attributes } });
    return `url(#${id})`;
  }
}
