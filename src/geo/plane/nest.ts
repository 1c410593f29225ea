import { boundingBox, boxContains } from "./box.ts";
import { ringArea, ringContains } from "./ring.ts";

/** Groups rings that do not cross into shells, each followed by its holes. */
export function nestRings(rings: number[][]): number[][][] {
  if (rings.length === 1) return [rings];
  const bySize = rings
    .map((ring) => ({ ring, box: boundingBox(ring), area: ringArea(ring) }))
    .sort((a, b) => b.area - a.area);

  const groups: number[][][] = [];
  const groupOfShell = new Map<number, number[][]>();
  bySize.forEach(({ ring, box }, index) => {
    // Rings may touch at their points, but not in the middle of an edge.
    const [x, y] = [(ring[0] + ring[2]) / 2, (ring[1] + ring[3]) / 2];
    let parent = index - 1;
    while (
      parent >= 0 &&
      !(boxContains(bySize[parent].box, box) && ringContains(bySize[parent].ring, x, y))
    ) {
      parent--;
    }
    const parentGroup = groupOfShell.get(parent);
    if (parentGroup) {
      parentGroup.push(ring);
    } else {
      groups.push([ring]);
      groupOfShell.set(index, groups[groups.length - 1]);
    }
  });
  return groups;
}
