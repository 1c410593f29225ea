/** Allocates the unique ids of one document. */
export class Ids {
  private readonly usedIds = new Set<string>();
  private readonly slugCounts = new Map<string, number>();

  /** Returns a readable id that no other element has. */
  named(name: string): string {
    const words = name
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .match(/[a-z0-9]+/g);
    const slug = (words ?? ["feature"]).join("-").replace(/^(?=\d)/, "feature-");
    let count = this.slugCounts.get(slug) ?? 1;
    let id = slug;
    while (this.usedIds.has(id)) id = `${slug}-${++count}`;
    this.slugCounts.set(slug, count);
    this.usedIds.add(id);
    return id;
  }

  /**
   * Returns an id for a definition that other elements refer to. It includes a hash of the content.
   */
  forContent(name: string, content: string): string {
    return this.named(`${name}-${hashOf(content)}`);
  }
}

/** Returns the 32-bit FNV-1a hash of a text, in base 36. */
export function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

/**
 * Prefixes the ids of gradients, clipping paths and icons with their owner. Pictures in one page must not
 * share one, even an identical one, because it stops working when its picture is hidden.
 */
export function prefixDefinitionIds(markup: string, owner: string): string {
  return prefixedParts(markup, owner).join("");
}

const BEFORE_ID =
  /<(?:\w+Gradient|clipPath|symbol) id="| (?:fill|stroke|clip-path)="url\(#| xlink:href="#/g;

/** Does the same, and returns the parts. They are views of the markup, so a large one is not copied. */
export function prefixedParts(markup: string, owner: string): string[] {
  const cuts = [
    0,
    ...Array.from(markup.matchAll(BEFORE_ID), ({ index, 0: { length } }) => index + length),
  ];
  return cuts.flatMap((cut, i) => [i > 0 ? `g${owner}-` : "", markup.slice(cut, cuts[i + 1])]);
}
