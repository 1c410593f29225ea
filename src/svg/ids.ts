/** Hands out the ids of one document. */
export class Ids {
  private readonly taken = new Set<string>();
  private readonly repeats = new Map<string, number>();

  /** A readable id that no other element has. */
  named(name: string): string {
    const words = name
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .match(/[a-z0-9]+/g);
    const slug = (words ?? ["feature"]).join("-").replace(/^(?=\d)/, "feature-");
    let count = this.repeats.get(slug) ?? 1;
    let id = slug;
    while (this.taken.has(id)) id = `${slug}-${++count}`;
    this.repeats.set(slug, count);
    this.taken.add(id);
    return id;
  }

  /** An id for something that is referred to, which differs where the content does. */
  forContent(name: string, content: string): string {
    return this.named(`${name}-${hashOf(content)}`);
  }
}

export function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** Pictures in one page must share no gradient, even an equal one: it stops working if its picture is hidden. */
export function withOwnGradients(markup: string, owner: string): string {
  return markup.replace(/<\w+Gradient id="| fill="url\(#/g, `$&g${owner}-`);
}
