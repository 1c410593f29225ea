/** Sorts items by a small integer key. The sort is stable. */
export function countingSort(
  items: Uint32Array,
  keyOf: (item: number) => number,
  keyCount: number,
): Uint32Array {
  const starts = new Uint32Array(keyCount + 1);
  for (const item of items) starts[keyOf(item) + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const sorted = new Uint32Array(items.length);
  for (const item of items) sorted[starts[keyOf(item)]++] = item;
  return sorted;
}
