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

  /**
   * An id for something that is referred to. It depends on the content, so two exports in one page
   * share an id only where either would do.
   */
  forContent(name: string, content: string): string {
    let hash = 0x811c9dc5;
    for (let i = 0; i < content.length; i++)
      hash = Math.imul(hash ^ content.charCodeAt(i), 0x01000193);
    return this.named(`${name}-${(hash >>> 0).toString(36)}`);
  }
}
