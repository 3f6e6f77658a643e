/** Remembers `compute`'s answer for each key. Use it for what lives no longer than a frame. */
export function memo<K, V>(compute: (key: K) => V): (key: K) => V {
  return remembering(new Map<K, V>(), compute);
}

/** The same, but letting go of a key that nothing else holds, such as a measure asked for once. */
export function weakMemo<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  return remembering(new WeakMap<K, V>(), compute);
}

function remembering<K, V>(
  known: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  compute: (key: K) => V,
): (key: K) => V {
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      value = compute(key);
      known.set(key, value);
    }
    return value;
  };
}
