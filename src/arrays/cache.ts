/** Returns the value for a key, and makes it first if it is not there. */
export type Cache<Value> = (key: unknown, make: () => Value) => Value;

/**
 * Returns a cache that keeps its most recently used values. A promise that rejects is dropped, so
 * that the next request tries again.
 */
export function createCache<Value>(capacity = Infinity): Cache<Value> {
  const values = new Map<unknown, Value>();
  return (key, make) => {
    const value = values.get(key) ?? make();
    if (!values.delete(key) && value instanceof Promise) value.catch(() => values.delete(key));
    values.set(key, value);
    if (values.size > capacity) values.delete(values.keys().next().value);
    return value;
  };
}
