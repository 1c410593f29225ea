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

/** Compares plain objects, arrays, typed arrays, dates and URLs by content, and other values by identity. */
export function isDeepEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b) || a === b) return true;
  if (!a || !b || typeof a !== "object" || a.constructor !== b.constructor) return false;
  if (a instanceof Date || a instanceof URL) return a.toJSON() === (b as Date | URL).toJSON();
  if (Array.isArray(a) || ArrayBuffer.isView(a)) {
    const [one, other] = [a, b] as unknown[][];
    return one.length === other.length && one.every((item, i) => isDeepEqual(item, other[i]));
  }
  const [one, other] = [a, b] as Record<string, unknown>[];
  return (
    a.constructor === Object &&
    Object.keys({ ...a, ...b }).every((key) => isDeepEqual(one[key], other[key]))
  );
}
