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

/** An object that holds the answers of any `heldMemo` about itself. */
export interface HoldsMemos {
  readonly memos: Map<object, unknown>;
}

/**
 * `weakMemo` for a key that lasts one frame, such as a market. A WeakMap's answer that refers to its
 * key keeps the key, and all that it refers to, until a full collection. Here the key holds the answer.
 */
export function heldMemo<K extends HoldsMemos, V>(compute: (key: K) => V): (key: K) => V {
  return (key) => {
    const { memos } = key;
    if (!memos.has(compute)) memos.set(compute, compute(key));
    return memos.get(compute) as V;
  };
}
