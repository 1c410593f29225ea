import { type Caps, enclose } from "./cap.ts";
import { hilbertOrder } from "./spatial-order.ts";

/** This is a packed Hilbert R-tree with bounding caps in place of boxes. Each tier is one array. */
export interface CapIndex {
  /** This holds the item of each leaf. */
  items: Uint32Array;
  /** The tiers are ordered from the leaves up to the root. */
  tiers: Caps[];
}

const NODE_SIZE = 16;

export function indexCaps(caps: Caps): CapIndex {
  const items = hilbertOrder(caps, 4);
  let tier: Caps = new Float64Array(caps.length);
  for (let i = 0; i < tier.length; i++) tier[i] = caps[4 * items[i >> 2] + (i & 3)];

  const tiers = [tier];
  while (tier.length > 4 * NODE_SIZE) {
    const count = tier.length / 4;
    const parents = new Float64Array(4 * Math.ceil(count / NODE_SIZE));
    for (let from = 0; from < count; from += NODE_SIZE) {
      enclose(parents, from / NODE_SIZE, tier, 4, from, Math.min(count, from + NODE_SIZE));
    }
    tier = parents;
    tiers.push(tier);
  }
  return { items, tiers };
}

/**
 * Returns the items whose caps pass a test, in ascending order. If a cap passes the test, every cap
 * that encloses it must pass too.
 */
export function searchCaps(
  { items, tiers }: CapIndex,
  test: (caps: Caps, index: number) => boolean,
): Uint32Array {
  const found: number[] = [];
  const visit = (depth: number, from: number): void => {
    const tier = tiers[depth];
    for (let i = from; i < Math.min(tier.length / 4, from + NODE_SIZE); i++) {
      if (!test(tier, i)) continue;
      if (depth === 0) found.push(items[i]);
      else visit(depth - 1, i * NODE_SIZE);
    }
  };
  visit(tiers.length - 1, 0);
  return Uint32Array.from(found).sort();
}
