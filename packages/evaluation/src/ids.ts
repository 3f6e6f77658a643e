// Small whole numbers that stand for factors and instruments, so that a column can be an array.

type Id<Name extends string> = number & { readonly idOf: Name };

/** A factor's place in the order in which the pipeline met them. A snapshot keeps it. */
export type FactorId = Id<'factor'>;

/** Given out in the order of asking, so nothing may be sorted by it. */
export type InstrumentId = Id<'instrument'>;

/**
 * A column with an entry for each factor or instrument, filled in for those that are asked about.
 * An entry stands for as long as it is asked about with the very record that it was computed from.
 */
export function column<Key extends { readonly id: FactorId | InstrumentId }, Entry>(
  compute: (key: Key) => Entry,
): (key: Key) => Entry {
  const keys: (Key | undefined)[] = [];
  const entries: (Entry | undefined)[] = [];
  return (key) => {
    const { id } = key;
    // An array with a long gap would turn into a hash table.
    while (keys.length <= id) entries[keys.push(undefined) - 1] = undefined;
    if (keys[id] !== key) {
      entries[id] = compute(key);
      keys[id] = key;
    }
    return entries[id] as Entry;
  };
}

interface ListNode<Key extends object, Value> {
  value?: Value;
  next?: WeakMap<Key, ListNode<Key, Value>>;
}

/** `weakMemo` for lists: two lists with the same items in the same order share an answer. */
export function listMemo<Key extends object, Value extends object>(
  compute: (keys: readonly Key[]) => Value,
): (keys: readonly Key[]) => Value {
  const root: ListNode<Key, Value> = {};
  return (keys) => {
    let node = root;
    for (const key of keys) {
      let next = (node.next ??= new WeakMap()).get(key);
      if (!next) node.next.set(key, (next = {}));
      node = next;
    }
    return (node.value ??= compute(keys));
  };
}
