// Which books a scenario concerns, so that the others are not evaluated again.
import { proxiesOf, type Targets } from './targets.ts';

/** Whether the scenario says anything about a book that depends on these factors. */
export function reaches(targets: Targets, factors: ReadonlySet<string>): boolean {
  const { shocks, impliedVolatility, volatilityMultiples } = targets;
  if (targets.period || targets.covariancePeriod || targets.predicts) return factors.size > 0;
  const isMoved = (symbol: string): boolean =>
    shocks.has(symbol) ||
    impliedVolatility.has(symbol) ||
    volatilityMultiples.has(symbol) ||
    proxiesOf(targets, symbol).some((proxy) => shocks.has(proxy));
  return [...factors].some(isMoved) || correlated(targets, factors).length > 0;
}

/** Whether such a book's result rests on any of the `ticked` factors, which it need not hold. */
export function restsOn(
  targets: Targets,
  factors: ReadonlySet<string>,
  ticked: ReadonlySet<string>,
): boolean {
  if (factors.size === 0 || ticked.size === 0) return false;
  const { shocks, period, predicts } = targets;
  const isInput = (symbol: string): boolean => ticked.has(symbol);
  if (predicts && (period || [...shocks.keys()].some(isInput))) return true;
  if (correlated(targets, factors).some(isInput)) return true;
  return [...factors].some((symbol) => proxiesOf(targets, symbol).some(isInput));
}

/** Every group's members, if the view changes any of the book's correlations. */
function correlated({ groups }: Targets, factors: ReadonlySet<string>): string[] {
  const members = groups.flatMap((group) => group.members);
  return factors.size > 1 && members.some((symbol) => factors.has(symbol)) ? members : [];
}
