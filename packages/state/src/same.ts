/** Compares parsed definitions. The schemas write keys in one order, so their JSON will do. */
export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
