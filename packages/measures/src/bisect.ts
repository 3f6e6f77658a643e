/** Halvings enough to reach neighbouring doubles, for an answer down to 1e-40 of the bracket. */
const HALVINGS_MAX = 200;

/**
 * The last point from `inside` towards `outside` at which `holds` is true, by default to the last
 * digit. A library's root finder may stop on either side of a jump, and a sample's tail is all jumps.
 */
export function bisect(
  holds: (x: number) => boolean,
  inside: number,
  outside: number,
  tolerance = 0,
): number {
  for (let step = 0; step < HALVINGS_MAX && Math.abs(outside - inside) > tolerance; step++) {
    const middle = (inside + outside) / 2;
    if (middle === inside || middle === outside) break;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}
