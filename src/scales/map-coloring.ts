import { type Color, mix } from "./color.ts";

/** A colour for each feature that none of its neighbours has, with the palette used evenly. */
export function colorGraph(neighbours: Set<number>[], palette: Color[]): Uint32Array {
  const choices = new Int32Array(neighbours.length).fill(-1);
  const uses = palette.map(() => 0);
  for (const feature of hardestFirst(neighbours)) {
    const taken = new Set([...neighbours[feature]].map((neighbour) => choices[neighbour]));
    const free = palette.map((_, choice) => choice).filter((choice) => !taken.has(choice));
    let choice = free.sort((a, b) => uses[a] - uses[b])[0];
    // Exclaves, or many features meeting at a point, can need more colours than any palette has.
    if (choice === undefined) for (choice = palette.length; taken.has(choice); ) choice++;
    else uses[choice]++;
    choices[feature] = choice;
  }
  return Uint32Array.from(choices, (choice) =>
    darken(palette[choice % palette.length], Math.floor(choice / palette.length)),
  );
}

/**
 * An order in which each feature has few neighbours before it: five at most on a plain map. It is
 * the reverse of taking away, again and again, a feature with the fewest neighbours left.
 */
function hardestFirst(neighbours: Set<number>[]): number[] {
  const left = neighbours.map((each) => each.size);
  const order = new Set<number>();
  for (let limit = 0; order.size < neighbours.length; limit++) {
    const ready = [...left.keys()].filter((each) => left[each] <= limit && !order.has(each));
    for (const feature of ready) {
      order.add(feature);
      for (const neighbour of neighbours[feature])
        if (--left[neighbour] === limit) ready.push(neighbour);
    }
  }
  return [...order].reverse();
}

function darken(color: Color, steps: number): Color {
  return mix(color, 0x000000ff, 1 - 0.88 ** steps);
}
