import { InputError } from '@tailrace/basics';

/**
 * A program's value as JSON.
 * @throws InputError for NaN, which JSON would write as null, and for a Map or a Promise, which it
 *   would write as `{}`. Those mean "left out" and "nothing".
 */
export function asJson(value: unknown): string {
  return JSON.stringify(value ?? null, (key, each: unknown) => {
    const lost = whatIsLost(each);
    if (lost === undefined) return each;
    throw new InputError(
      `${key || 'The input'} is ${lost}; give finite numbers, arrays and plain objects`,
    );
  });
}

function whatIsLost(value: unknown): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : String(value);
  if (typeof value === 'bigint') return 'a BigInt';
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return undefined;
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return kind === 'Object' ? undefined : `a ${kind}`;
}
