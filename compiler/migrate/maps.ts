/** What a map holds under a key. The first time, that is `empty`, which it then keeps. */
export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, empty: NoInfer<Value>): Value {
  if (!map.has(key)) map.set(key, empty);
  return map.get(key)!;
}
