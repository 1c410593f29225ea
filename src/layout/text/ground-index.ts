import type { Box } from "../../geo/plane/box.ts";
import { boxesIntersect, translateBox } from "../../geo/plane/box.ts";
import type { Basis } from "../../geo/project/azimuthal.ts";
import { basisAt } from "../../geo/project/azimuthal.ts";
import type { LonLat, Vector } from "../../geo/sphere/vector.ts";
import { dotAt, RADIANS } from "../../geo/sphere/vector.ts";
import type { Camera } from "../../view/camera.ts";

// Collisions between labels are first resolved on the sphere, where they depend only on the scale.
// So turning the globe does not change which labels are chosen, and none of them flickers.

/** This is the scale and the roll that labels are chosen for. */
export interface Ground {
  pxPerRad: number;
  rollRad: number;
  /** Cameras with the same key get the same labels. */
  key: string;
}

/** The labels are chosen again this many times for each doubling of the zoom. */
const STEPS_PER_DOUBLING = 8;
/** The scale decreases away from the middle of the viewport, and this allows for some of that. */
const SCALE_MARGIN = 0.92;
const CELL_PX = 64;

export function groundOf({ projection: { pxPerRad }, view: { roll } }: Camera): Ground {
  const step = Math.floor(STEPS_PER_DOUBLING * Math.log2(pxPerRad));
  return {
    pxPerRad: SCALE_MARGIN * 2 ** (step / STEPS_PER_DOUBLING),
    rollRad: roll * RADIANS,
    key: `${step} ${roll}`,
  };
}

/** Returns the axes that the screen would have if a position were in its middle. */
export function axesAt(position: LonLat, { rollRad }: Ground): Basis {
  return basisAt(position, rollRad / RADIANS);
}

interface PinnedBox<Owner> {
  vector: Vector;
  box: Box;
  owner?: Owner;
}

/** Holds boxes that are pinned to the sphere, in a spatial hash. Each is in pixels from its pin. */
export class GroundIndex<Owner = unknown> {
  private readonly cells = new Map<number, PinnedBox<Owner>[]>();

  constructor(private readonly ground: Ground) {}

  add(axes: Basis, box: Box, owner?: Owner): void {
    const item = { vector: axes.toward, box, owner };
    for (const key of this.keysUnder(axes, box)) {
      if (!this.cells.get(key)?.push(item)) this.cells.set(key, [item]);
    }
  }

  collides(axes: Basis, box: Box): boolean {
    return this.keysUnder(axes, box).some((key) =>
      this.cells.get(key)?.some((item) => this.touches(axes, box, item)),
    );
  }

  /** Returns the owners of the boxes that a box touches. One may be listed more than once. */
  ownersUnder(axes: Basis, box: Box): Owner[] {
    return this.keysUnder(axes, box)
      .flatMap((key) => this.cells.get(key) ?? [])
      .flatMap((item) => (item.owner && this.touches(axes, box, item) ? [item.owner] : []));
  }

  private touches(axes: Basis, box: Box, { vector, box: other }: PinnedBox<Owner>): boolean {
    if (dotAt(axes.toward, vector, 0) <= 0) return false;
    const { pxPerRad } = this.ground;
    const [x, y] = [dotAt(axes.right, vector, 0), dotAt(axes.down, vector, 0)];
    return boxesIntersect(box, translateBox(other, pxPerRad * x, pxPerRad * y));
  }

  /** Returns the keys of the cubic cells that a box touches. */
  private keysUnder({ toward, right, down }: Basis, box: Box): number[] {
    const [x, y] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
    const [halfWidth, halfHeight] = [box[2] - x, box[3] - y].map((px) => Math.min(px, 5 * CELL_PX));
    let keys = [0];
    for (let axis = 0; axis < 3; axis++) {
      const middle = this.ground.pxPerRad * toward[axis] + x * right[axis] + y * down[axis];
      // The margin allows for the curve of the ground under the box.
      const extent = halfWidth * Math.abs(right[axis]) + halfHeight * Math.abs(down[axis]) + 4;
      const wider: number[] = [];
      for (
        let cell = Math.floor((middle - extent) / CELL_PX);
        cell * CELL_PX <= middle + extent;
        cell++
      )
        for (const key of keys) wider.push(Math.imul(key + cell, 0x9e3779b1) >> 2);
      keys = wider;
    }
    return keys;
  }
}
