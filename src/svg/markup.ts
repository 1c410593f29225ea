import type { Box } from "../geo/plane/box.ts";
import { type Color, hexOf, isVisible, opacityOf } from "../scales/color.ts";

export type Attributes = Record<string, string | number | undefined>;

/**
 * Writes an element whose `content` is markup. It escapes the attributes, and leaves out those that
 * are undefined.
 */
export function element(name: string, attributes: Attributes | string, content = ""): string {
  const markup = `<${name}${typeof attributes === "string" ? attributes : attributesText(attributes)}`;
  return content ? `${markup}>${content}</${name}>` : `${markup}/>`;
}

/** Writes attributes, each with a space before it. `element` takes such a text in their place. */
export function attributesText(attributes: Attributes): string {
  let text = "";
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== undefined)
      text += ` ${key}="${typeof value === "number" ? round(value) : escapeText(value)}"`;
  }
  return text;
}

/** Writes an element with each child on a line of its own. */
export function parent(name: string, attributes: Attributes, children: string[]): string {
  // Unlike `join`, adding strings copies nothing until the whole document is read.
  let lines = "";
  for (const child of children) if (child) lines += `\n${child}`;
  return element(name, attributes, lines && `${lines}\n`);
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/**
 * This matches markup characters, and those that XML cannot hold even as entities: most control
 * characters, and lone surrogates.
 */
const UNSAFE = /[&<>"]|[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const PLAIN = /^[ !#-%'-;=?-~]*$/;

export function escapeText(text: string): string {
  if (PLAIN.test(text)) return text;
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
