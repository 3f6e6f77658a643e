/** Remembers `compute`'s answer for each key. It forgets none, so it is for few keys or a short life. */
export function memo<K, V>(compute: (key: K) => V): (key: K) => V {
  // Many are never asked, and a Map is not cheap to make.
  let known: Map<K, V> | undefined;
  return (key) => {
    let value = (known ??= new Map<K, V>()).get(key);
    if (value === undefined) known.set(key, (value = compute(key)));
    return value;
  };
}

/** The same across frames: an answer goes when nothing else holds its key. */
export function weakMemo<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) known.set(key, (value = compute(key)));
    return value as V;
  };
}
