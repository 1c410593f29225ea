type TypedArray = Float64Array | Float32Array | Int32Array | Uint32Array;

/**
 * This typed array grows as values are added. With millions of numbers, it is several times faster
 * than `push` on a plain array.
 */
export class GrowableArray<Items extends TypedArray> {
  length = 0;

  /** `items` is replaced when the array grows, and it has unused capacity at its end. */
  constructor(public items: Items) {}

  add(value: number): void {
    if (this.length === this.items.length) {
      const larger = new (this.items.constructor as new (length: number) => Items)(
        2 * this.length + 16,
      );
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  addThree(a: number, b: number, c: number): void {
    this.add(a);
    this.add(b);
    this.add(c);
  }

  /** Returns the values that have been added, without copying them. */
  view(): Items {
    return this.items.subarray(0, this.length) as Items;
  }
}
