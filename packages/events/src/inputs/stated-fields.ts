// Other systems have their own names for a side, a time or a currency, in their own letter case.

/** A field of a record, or a cell under its column's title. */
export interface StatedField {
  /** As its sender wrote it, for messages. */
  readonly name: string;
  /** The name as `keyOf` gives it, for look-ups. */
  readonly key: string;
  readonly value: unknown;
}

/** The fields that have a value. `prefix` is the path of a nested record, such as `legs.0.`. */
export function statedFields(record: Record<string, unknown>, prefix = ''): StatedField[] {
  const stated: StatedField[] = [];
  for (const name in record) {
    const value = record[name];
    const isBlank = typeof value === 'string' ? value.trim() === '' : (value ?? null) === null;
    if (!isBlank) stated.push({ name: prefix + name, key: keyOf(name), value });
  }
  return stated;
}

/** A feed repeats a few names in every record. Past this many, or this length, they are not kept. */
const [KEYS_KEPT_MAX, KEPT_LENGTH_MAX] = [1000, 100];
const keys = new Map<string, string>();

/** Only the letters and digits, in lower case, so that `buySell`, `BUY_SELL` and `Buy/Sell` are one. */
export function keyOf(name: string): string {
  let key = keys.get(name);
  if (key === undefined) {
    key = name
      .normalize('NFD')
      .toLowerCase()
      .replace(/[^\p{L}\d]/gu, '');
    if (keys.size === KEYS_KEPT_MAX) keys.clear();
    if (name.length <= KEPT_LENGTH_MAX) keys.set(name, key);
  }
  return key;
}

/** A set of keys, from text that lists them with spaces between. */
export function keysIn(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** The value as text without padding. A list or a mapping gives empty text. */
export function textOf(value: unknown): string {
  const isScalar = typeof value === 'number' || typeof value === 'boolean';
  return typeof value === 'string' ? value.trim() : isScalar ? String(value) : '';
}

/** The words of a phrase such as `Sell to Open`, `TRADE_CANCEL` or `shortSell`, in lower case. */
export function wordsOf(value: unknown): string[] {
  return textOf(value)
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .split(/[^\p{L}\d]+/u);
}

/** True or false, in any of the usual spellings. */
export function flagOf(value: unknown): boolean | undefined {
  const text = textOf(value);
  if (/^(true|t|yes|y|1)$/i.test(text)) return true;
  return /^(false|f|no|n|0)$/i.test(text) ? false : undefined;
}
