/**
 * `{ ...base, ...added }`, for records that are read at every frame. With that syntax Node 20 gives
 * every result its own hidden class, which makes reading their fields many times slower.
 */
export function extended<Base extends object, Added extends object>(
  base: Base,
  added: Added,
): Base & Added {
  return Object.assign({}, base, added);
}
