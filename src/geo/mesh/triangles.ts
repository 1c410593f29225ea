import { GrowableArray } from "../../arrays/growable-array.ts";

/** Collects triangles on the sphere, and halves them until no side is longer than a limit. */
export class Triangles {
  /** Unit vectors, three numbers each. */
  readonly vectors: GrowableArray<Float64Array>;
  /** By vector. */
  readonly features: GrowableArray<Uint32Array>;
  readonly indices: GrowableArray<Uint32Array>;
  /** By vector: where its list of halved edges starts in `halved`, or 0. */
  private readonly lastHalved: GrowableArray<Uint32Array>;
  /** An edge's higher end, its middle, and the next entry for the same lower end. */
  private readonly halved = new GrowableArray(new Uint32Array(1024));

  constructor(
    expectedPoints: number,
    private readonly longestChord: number,
  ) {
    this.vectors = new GrowableArray(new Float64Array(3 * expectedPoints));
    this.features = new GrowableArray(new Uint32Array(expectedPoints));
    this.lastHalved = new GrowableArray(new Uint32Array(expectedPoints));
    this.indices = new GrowableArray(new Uint32Array(4 * expectedPoints));
    this.halved.add(0);
  }

  /** Takes a direction of any length, and returns its number. */
  addPoint(x: number, y: number, z: number, feature: number): number {
    const scale = 1 / Math.sqrt(x * x + y * y + z * z);
    this.vectors.addThree(x * scale, y * scale, z * scale);
    this.lastHalved.add(0);
    this.features.add(feature);
    return this.features.length - 1;
  }

  /** Whether an edge is halved depends on that edge alone, so both of its triangles agree. */
  add(a: number, b: number, c: number): void {
    const ab = this.chordSquared(a, b);
    const bc = this.chordSquared(b, c);
    const ca = this.chordSquared(c, a);
    if (Math.max(ab, bc, ca) <= this.longestChord ** 2) this.indices.addThree(a, b, c);
    else if (ab >= bc && ab >= ca) this.addHalves(a, b, c);
    else if (bc >= ca) this.addHalves(b, c, a);
    else this.addHalves(c, a, b);
  }

  private addHalves(a: number, b: number, c: number): void {
    const middle = this.middleOf(Math.min(a, b), Math.max(a, b));
    this.add(a, middle, c);
    this.add(middle, b, c);
  }

  private middleOf(low: number, high: number): number {
    const { halved, lastHalved } = this;
    for (let at = lastHalved.items[low]; at > 0; at = halved.items[at + 2]) {
      if (halved.items[at] === high) return halved.items[at + 1];
    }
    const v = this.vectors.items;
    const middle = this.addPoint(
      v[3 * low] + v[3 * high],
      v[3 * low + 1] + v[3 * high + 1],
      v[3 * low + 2] + v[3 * high + 2],
      this.features.items[low],
    );
    halved.addThree(high, middle, lastHalved.items[low]);
    lastHalved.items[low] = halved.length - 3;
    return middle;
  }

  private chordSquared(a: number, b: number): number {
    const v = this.vectors.items;
    const x = v[3 * a] - v[3 * b];
    const y = v[3 * a + 1] - v[3 * b + 1];
    const z = v[3 * a + 2] - v[3 * b + 2];
    return x * x + y * y + z * z;
  }
}
