import { fitGarch, type GarchSpec } from '../fit-garch.ts';

export const PLAIN: GarchSpec = { model: 'garch', distribution: 'normal', mean: 'zero' };

export const EVERY_SPEC: GarchSpec[] = (['garch', 'gjr', 'agarch'] as const).flatMap((model) =>
  (['normal', 'student-t'] as const).flatMap((distribution) =>
    (['zero', 'constant'] as const).map((mean) => ({ model, distribution, mean })),
  ),
);

export function fitted(returns: ArrayLike<number>, spec = PLAIN) {
  const fit = fitGarch(returns, spec);
  if (!fit.ok) throw new Error(fit.reason);
  return fit.value;
}
