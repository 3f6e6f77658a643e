/**
 * `{ ...base, ...added }`, for records that are read at every frame. Node 20 gives each object that is
 * spread and then added to a hidden class of its own, so reading a thousand of them is many times slower.
 */
export function extended<Base extends object, Added extends object>(
  base: Base,
  added: Added,
): Base & Added {
  return Object.assign({}, base, added);
}
