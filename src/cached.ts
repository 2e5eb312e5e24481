/** Remembers a function's result for as long as its argument lives. For data that is never changed in place. */
export function cached<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const cache = new WeakMap<Key, Value>();
  return (key) => cache.get(key) ?? ((cache.has(key) ? cache : cache.set(key, make(key))).get(key) as Value);
}
