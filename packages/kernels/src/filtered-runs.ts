import { scratch } from './scratch.ts';

/** As c/filtered-runs.h declares them. */
const [RUNS_AT_ONCE, TERM_DOUBLES] = [16, 8];

export interface RunTerms {
  readonly model: Readonly<Record<'omega' | 'alpha' | 'beta' | 'asymmetry' | 'shift', number>>;
  readonly volatility: number;
  readonly runDays: number;
  /** Set if returns compound: the least that one day multiplies a price by. */
  readonly keptMin: number | undefined;
}

/** Fills `into` with each run's return. The run at k begins on day k. */
export function runsOfResiduals(
  { model, volatility, runDays, keptMin }: RunTerms,
  residuals: Float64Array,
  isTraded: Uint8Array,
  into: Float64Array,
  memory = scratch(),
): Float64Array {
  const runs = RUNS_AT_ONCE * Math.ceil(into.length / RUNS_AT_ONCE);
  const days = Math.max(runs + runDays, residuals.length, isTraded.length);
  const termsAt = memory.load([], 8 * (TERM_DOUBLES + 2 * days + runs)) >>> 3;
  const residualsAt = termsAt + TERM_DOUBLES;
  const [tradedAt, intoAt] = [residualsAt + days, residualsAt + 2 * days];
  const { kernels, doubles } = memory.instance;
  const { omega, alpha, beta, asymmetry, shift } = model;
  doubles.set([omega, alpha, beta, asymmetry, shift, volatility, keptMin ?? 0], termsAt);
  doubles.set(residuals, residualsAt);
  doubles.set(isTraded, tradedAt);
  const compounds = Number(keptMin !== undefined);
  // prettier-ignore
  kernels.filteredRuns(8 * termsAt, 8 * residualsAt, 8 * tradedAt, runs, runDays, compounds, 8 * intoAt);
  into.set(doubles.subarray(intoAt, intoAt + into.length));
  return into;
}
