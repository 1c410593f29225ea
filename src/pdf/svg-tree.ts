export interface SvgNode {
  name: string;
  attributes: Record<string, string | undefined>;
  children: SvgNode[];
  text: string;
}

const TOKEN = /<(\/?)([\w:]+)([^>]*)>|[^<]+/g;
const ATTRIBUTE = /([\w:-]+)="([^"]*)"/g;

/**
 * Parses SVG that Terrella has written, in which every value is escaped and in double quotes. It is not
 * for users' files.
 */
export function parseSvg(markup: string): SvgNode {
  const open: SvgNode[] = [{ name: "", attributes: {}, children: [], text: "" }];
  for (const [token, slash, name, rest] of markup.matchAll(TOKEN)) {
    const parent = open[open.length - 1];
    if (slash) open.pop();
    else if (!name) parent.text += decodeEntities(token);
    else {
      const pairs = Array.from(rest.matchAll(ATTRIBUTE), ([, key, value]) => [
        key,
        decodeEntities(value),
      ]);
      const node = { name, attributes: Object.fromEntries(pairs), children: [], text: "" };
      parent.children.push(node);
      if (!rest.endsWith("/")) open.push(node);
    }
  }
  return open[0].children[0];
}

const CHARACTERS: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"' };

export function decodeEntities(text: string): string {
  return text.replace(/&(amp|lt|gt|quot);/g, (_, name) => CHARACTERS[name]);
}

export function nodesById(node: SvgNode, found = new Map<string, SvgNode>()): Map<string, SvgNode> {
  if (node.attributes.id) found.set(node.attributes.id, node);
  for (const child of node.children) nodesById(child, found);
  return found;
}

/** A style is the attributes of an element, over those that it inherits. */
export type Presentation = SvgNode["attributes"];

export function numberOf(style: Presentation, key: string, fallback = 0): number {
  return style[key] === undefined ? fallback : Number(style[key]);
}
