/**
 * Tests whether two records of numbers and typed arrays have equal contents, so that what was built
 * from one can be reused for the other.
 */
export function hasSameArrays<Data extends object>(a: Data, b: Data): boolean {
  const keys = Object.keys({ ...a, ...b }) as (keyof Data)[];
  return keys.every((key) => {
    if (a[key] === b[key]) return true;
    if (!ArrayBuffer.isView(a[key]) || !ArrayBuffer.isView(b[key])) return false;
    const [one, other] = [a[key], b[key]] as unknown as ArrayLike<number>[];
    let at = 0;
    while (at < one.length && one[at] === other[at]) at++;
    return at === one.length && at === other.length;
  });
}

/** Compares plain objects and arrays at every depth. Other values are compared by identity. */
export function isDeepEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  const isPlain = (value: unknown): value is Record<string, unknown> =>
    Array.isArray(value) || value?.constructor === Object;
  return (
    isPlain(a) &&
    isPlain(b) &&
    Object.keys({ ...a, ...b }).every((key) => isDeepEqual(a[key], b[key]))
  );
}
