import { InputError } from '@tailrace/basics';
import { readSeries, type Series } from '@tailrace/importers';
import { cell } from '@tailrace/reports';
import { fitGarch, returnBetween, type GarchSpec } from '@tailrace/volatility';
import { present } from '../present.ts';
import { readingOf, type ReadingFlags } from '../reading.ts';
import { warn } from '../terminal.ts';

interface Flags extends Omit<GarchSpec, 'mean'>, ReadingFlags {
  readonly column?: string;
  readonly returns?: boolean;
  readonly json?: boolean;
}

export async function run(file: string, flags: Flags): Promise<void> {
  const { model, distribution } = flags;
  const series = readSeries(file, flags.column, readingOf(flags));
  series.warnings.forEach(warn);
  const returns = flags.returns ? series.points.map(({ value }) => value) : relativeReturns(series);
  const result = fitGarch(returns, { model, distribution, mean: 'constant' });
  if (!result.ok) throw new InputError(`cannot fit ${series.name}: ${result.reason}`, { file });

  const { mu, nu, logLikelihood, persistence, nextVariance, converged, doubt } = result.value;
  const { omega, alpha, beta, asymmetry, shift } = result.value.model;
  const gamma = { garch: undefined, gjr: asymmetry, agarch: shift }[model];
  const parameters = { mu, omega, alpha, beta, gamma, nu };
  const figures = { logLikelihood, persistence, volatility: Math.sqrt(nextVariance) };
  if (doubt !== undefined) warn(`do not rely on this fit: ${doubt}`);

  const head = { type: 'fit', column: series.name, model, distribution, returns: returns.length };
  const rows = Object.entries({ ...parameters, ...figures }).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, cell.figure(value, value.toPrecision(7))]],
  );
  await present(flags, [{ ...head, parameters, ...figures, converged, doubt }], () => ({
    name: 'fit',
    title: `${model} with ${distribution} residuals, on ${returns.length} returns of ${series.name}`,
    blocks: [
      {
        kind: 'table',
        name: 'parameters',
        head: [converged ? 'Converged' : 'Not converged', ''],
        rows,
      },
    ],
  }));
}

function relativeReturns({ name, points }: Series): number[] {
  const impossible = points.find(({ value }) => value <= 0);
  if (impossible) {
    const cause = `${name} is ${impossible.value}, which has no relative return; if it holds returns, add --returns`;
    throw new InputError(cause, impossible.origin);
  }
  return points.slice(1).map(({ value }, i) => returnBetween('relative', points[i]!.value, value));
}
