import type { Box } from "../geo/plane/box.ts";
import { type Color, hexOf, isVisible, opacityOf } from "../scales/color.ts";

export type Attributes = Record<string, string | number | undefined>;

/**
 * Writes an element whose `content` is markup. It escapes the attributes, and leaves out those that
 * are undefined.
 */
export function element(name: string, attributes: Attributes, content = ""): string {
  let markup = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    markup += ` ${key}="${typeof value === "number" ? round(value) : escapeText(value)}"`;
  }
  return content ? `${markup}>${content}</${name}>` : `${markup}/>`;
}

/** Writes an element with each child on a line of its own. */
export function parent(name: string, attributes: Attributes, children: string[]): string {
  const lines = children.filter(Boolean).join("\n");
  return element(name, attributes, lines && `\n${lines}\n`);
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/**
 * This matches markup characters, and those that XML cannot hold even as entities: most control
 * characters, and lone surrogates.
 */
const UNSAFE = /[&<>"]|[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function escapeText(text: string): string {
  return text.replace(UNSAFE, (character) => ENTITIES[character] ?? "\ufffd");
}

/** Returns a fill or a stroke as a hex colour, with an opacity attribute if it needs one. */
export function paintAttributes(part: "fill" | "stroke", color: Color): Attributes {
  if (!isVisible(color)) return { [part]: "none" };
  const opacity = opacityOf(color);
  return { [part]: hexOf(color), [`${part}-opacity`]: opacity < 1 ? opacity : undefined };
}

export function stopElement(offset: number, color: Color): string {
  return element("stop", {
    offset: String(Number(offset.toFixed(4))),
    "stop-color": hexOf(color),
    "stop-opacity": opacityOf(color) < 1 ? String(Number(opacityOf(color).toFixed(3))) : undefined,
  });
}

function round(value: number): number {
  return Math.round(100 * value) / 100;
}

/** Returns the attributes that make Inkscape show a group as a layer. Other editors use the id. */
export function asLayer(name: string): Attributes {
  return { "inkscape:groupmode": "layer", "inkscape:label": name };
}

export function rectElement([left, top, right, bottom]: Box, attributes: Attributes): string {
  return element("rect", {
    x: left,
    y: top,
    width: right - left,
    height: bottom - top,
    ...attributes,
  });
}
