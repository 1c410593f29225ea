import { GrowableArray } from "../../arrays/growable-array.ts";
import { MAX_TRIANGLE_SPAN, spansMeridians } from "../sphere/polar.ts";

/**
 * Collects triangles on the sphere, and applies longest-edge bisection until no side is longer than
 * a limit, or bent round a pole.
 */
export class Triangles {
  /** Each point is a unit vector of three numbers. */
  readonly vectors: GrowableArray<Float64Array>;
  /** This holds the feature of each point. */
  readonly features: GrowableArray<Uint32Array>;
  readonly indices: GrowableArray<Uint32Array>;
  /**
   * For each point, this holds where its linked list starts in `midpoints`, or 0 if it has none.
   */
  private readonly midpointHeads: GrowableArray<Uint32Array>;
  /**
   * Each entry describes a bisected edge with three numbers: its higher-numbered end, its midpoint,
   * and the next entry that has the same lower-numbered end.
   */
  private readonly midpoints = new GrowableArray(new Uint32Array(1024));

  constructor(
    expectedPoints: number,
    private readonly maxChord: number,
    private readonly minPolarChord: number,
  ) {
    this.vectors = new GrowableArray(new Float64Array(3 * expectedPoints));
    this.features = new GrowableArray(new Uint32Array(expectedPoints));
    this.midpointHeads = new GrowableArray(new Uint32Array(expectedPoints));
    this.indices = new GrowableArray(new Uint32Array(4 * expectedPoints));
    this.midpoints.add(0);
  }

  /** Takes a direction of any length, and returns the index of the new point. */
  addPoint(x: number, y: number, z: number, feature: number): number {
    const scale = 1 / Math.sqrt(x * x + y * y + z * z);
    this.vectors.addThree(x * scale, y * scale, z * scale);
    this.midpointHeads.add(0);
    this.features.add(feature);
    return this.features.length - 1;
  }

  /**
   * Adds a triangle. An edge's own ends decide if it is bisected, so both its triangles agree.
   */
  add(a: number, b: number, c: number): void {
    const ab = this.excessOf(a, b);
    const bc = this.excessOf(b, c);
    const ca = this.excessOf(c, a);
    if (Math.max(ab, bc, ca) <= 0) {
      if (ab + bc + ca === 0) this.indices.addThree(a, b, c);
    } else if (ab >= bc && ab >= ca) this.bisect(a, b, c);
    else if (bc >= ca) this.bisect(b, c, a);
    else this.bisect(c, a, b);
  }

  private bisect(a: number, b: number, c: number): void {
    const midpoint = this.midpointOf(Math.min(a, b), Math.max(a, b));
    this.add(a, midpoint, c);
    this.add(midpoint, b, c);
  }

  private midpointOf(low: number, high: number): number {
    const { midpoints, midpointHeads } = this;
    for (let at = midpointHeads.items[low]; at > 0; at = midpoints.items[at + 2]) {
      if (midpoints.items[at] === high) return midpoints.items[at + 1];
    }
    const v = this.vectors.items;
    const midpoint = this.addPoint(
      v[3 * low] + v[3 * high],
      v[3 * low + 1] + v[3 * high + 1],
      v[3 * low + 2] + v[3 * high + 2],
      this.features.items[low],
    );
    midpoints.addThree(high, midpoint, midpointHeads.items[low]);
    midpointHeads.items[low] = midpoints.length - 3;
    return midpoint;
  }

  /**
   * Returns an edge's squared length if it must be bisected, and 0 if it need not be. An edge that is
   * at a pole, and too short to bisect, gives −1, and its triangles are left out.
   */
  private excessOf(a: number, b: number): number {
    const v = this.vectors.items;
    const x = v[3 * a] - v[3 * b];
    const y = v[3 * a + 1] - v[3 * b + 1];
    const z = v[3 * a + 2] - v[3 * b + 2];
    const squared = x * x + y * y + z * z;
    if (squared > this.maxChord ** 2) return squared;
    if (!spansMeridians(v, 3 * a, v, 3 * b, MAX_TRIANGLE_SPAN)) return 0;
    return squared > this.minPolarChord ** 2 ? squared : -1;
  }
}
