import { type Color, mix } from "./color.ts";

/**
 * Gives each feature a colour that none of its neighbours has, by greedy graph colouring. It uses
 * the colours of the palette evenly.
 */
export function colorGraph(neighbours: Set<number>[], palette: Color[]): Uint32Array {
  const choices = new Int32Array(neighbours.length).fill(-1);
  const useCounts = palette.map(() => 0);
  for (const feature of smallestLastOrder(neighbours)) {
    const taken = new Set([...neighbours[feature]].map((neighbour) => choices[neighbour]));
    const free = palette.map((_, choice) => choice).filter((choice) => !taken.has(choice));
    let choice = free.sort((a, b) => useCounts[a] - useCounts[b])[0];
    // Exclaves, or many features meeting at a point, can need more colours than any palette has.
    if (choice === undefined) for (choice = palette.length; taken.has(choice); ) choice++;
    else useCounts[choice]++;
    choices[feature] = choice;
  }
  return Uint32Array.from(choices, (choice) =>
    darken(palette[choice % palette.length], Math.floor(choice / palette.length)),
  );
}

/**
 * Returns the smallest-last (degeneracy) ordering, in which each feature has few neighbours before
 * it: at most five on a planar map. It repeatedly removes a feature with the fewest remaining
 * neighbours, and then reverses that order.
 */
function smallestLastOrder(neighbours: Set<number>[]): number[] {
  const degrees = neighbours.map((each) => each.size);
  const order = new Set<number>();
  for (let limit = 0; order.size < neighbours.length; limit++) {
    const ready = [...degrees.keys()].filter((each) => degrees[each] <= limit && !order.has(each));
    for (const feature of ready) {
      order.add(feature);
      for (const neighbour of neighbours[feature])
        if (--degrees[neighbour] === limit) ready.push(neighbour);
    }
  }
  return [...order].reverse();
}

function darken(color: Color, steps: number): Color {
  return mix(color, 0x000000ff, 1 - 0.88 ** steps);
}
