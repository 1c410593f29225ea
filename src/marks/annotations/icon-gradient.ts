import type { Element } from "@xmldom/xmldom";
import { childElements } from "../../io/maps/parse-xml.ts";
import { matrixOf } from "../../io/maps/svg-outline.ts";
import { hrefOf } from "../../io/maps/svg-shapes.ts";
import type { IconNode } from "../../layers/icon.ts";
import { hexOf, opacityOf, parseColor } from "../../scales/color.ts";

const COORDINATES = ["x1", "y1", "x2", "y2", "cx", "cy", "r", "fx", "fy"];

/** A gradient takes what it lacks from the one that it refers to, through at most this many. */
const MAX_TEMPLATES = 8;

/** Returns a gradient that stands by itself, or nothing if the element is no gradient. */
export function gradientNode(
  element: Element | undefined,
  find: (reference: string) => Element | undefined,
  styleOf: (stop: Element) => { "stop-color"?: string; "stop-opacity"?: string },
): IconNode | undefined {
  const name = element?.localName ?? "";
  if (!["linearGradient", "radialGradient"].includes(name)) return undefined;
  const chain: Element[] = [];
  for (let next = element; next && chain.length < MAX_TEMPLATES; next = find(hrefOf(next)))
    chain.push(next);
  const attributeOf = (key: string): string | undefined =>
    chain.find((each) => each.hasAttribute(key))?.getAttribute(key) ?? undefined;

  const transform = attributeOf("gradientTransform");
  const attributes: IconNode["attributes"] = {
    gradientUnits: attributeOf("gradientUnits") === "userSpaceOnUse" ? "userSpaceOnUse" : undefined,
    gradientTransform: transform && `matrix(${matrixOf(transform).join(" ")})`,
  };
  for (const key of COORDINATES)
    attributes[key] = attributeOf(key) && String(fractionOf(attributeOf(key)));

  const stopsOf = (each: Element): Element[] =>
    childElements(each).filter(({ localName }) => localName === "stop");
  const children = (chain.map(stopsOf).find(({ length }) => length > 0) ?? []).map((stop) => {
    const { "stop-color": css = "black", "stop-opacity": opacity = "1" } = styleOf(stop);
    const color = parseColor(css) ?? 255;
    return {
      name: "stop",
      attributes: {
        offset: String(fractionOf(stop.getAttribute("offset"))),
        "stop-color": hexOf(color),
        "stop-opacity": String(fractionOf(opacity) * opacityOf(color)),
      },
    };
  });
  return { name, attributes, children };
}

function fractionOf(text: string | null | undefined): number {
  return (Number.parseFloat(text ?? "") || 0) / (text?.endsWith("%") ? 100 : 1);
}
