import { type Caps, enclose } from "./cap.ts";
import { spatialOrder } from "./spatial-order.ts";

/** A tree of caps over caps, packed into one array a tier. */
export interface CapIndex {
  /** The item under each leaf. */
  items: Uint32Array;
  /** From the leaves up to the root. */
  tiers: Caps[];
}

const BRANCHING = 16;

export function indexCaps(caps: Caps): CapIndex {
  const items = spatialOrder(caps, 4);
  let tier: Caps = new Float64Array(caps.length);
  for (let i = 0; i < tier.length; i++) tier[i] = caps[4 * items[i >> 2] + (i & 3)];

  const tiers = [tier];
  while (tier.length > 4 * BRANCHING) {
    const count = tier.length / 4;
    const parents = new Float64Array(4 * Math.ceil(count / BRANCHING));
    for (let from = 0; from < count; from += BRANCHING) {
      enclose(parents, from / BRANCHING, tier, 4, from, Math.min(count, from + BRANCHING));
    }
    tier = parents;
    tiers.push(tier);
  }
  return { items, tiers };
}

/** The items, in rising order, whose caps pass a test that any cap around them passes too. */
export function searchCaps(
  { items, tiers }: CapIndex,
  test: (caps: Caps, index: number) => boolean,
): Uint32Array {
  const found: number[] = [];
  const visit = (depth: number, from: number): void => {
    const tier = tiers[depth];
    for (let i = from; i < Math.min(tier.length / 4, from + BRANCHING); i++) {
      if (!test(tier, i)) continue;
      if (depth === 0) found.push(items[i]);
      else visit(depth - 1, i * BRANCHING);
    }
  };
  visit(tiers.length - 1, 0);
  return Uint32Array.from(found).sort();
}
