import { isoTime } from '@tailrace/basics';
import type {
  MeasureResult,
  Scenario,
  ScenarioResult,
  ScenarioVarEvent,
  VarEvent,
} from '@tailrace/events';
import type { Stamp } from '@tailrace/limits';
import type { State } from '@tailrace/state';
import type { Evaluation } from '../evaluation.ts';
import type { Figures } from '../figures.ts';
import { fundResult } from '../funds/fund-result.ts';
import { dayPnlOf } from '../sums/totals.ts';
import { incompleteDayReason, withIncompleteDay } from './incomplete-day.ts';

// Events are built for every book on every frame, so their fields are listed in full: spreading is slow.
// A field that is undefined does not reach the JSON.

export function varEvent(at: Evaluation, book: string, figures: Figures, stamp: Stamp): VarEvent {
  const { state } = at;
  const { catalogue } = state;
  const closeDate = closeDateAt(state, stamp);
  const { value, gross, net, notional, pnl, greeks, reason } = totalsFields(
    state,
    figures,
    closeDate !== undefined,
  );
  const { expired } = figures.totals();
  return {
    type: 'var',
    schema: 1,
    time: isoTime(stamp.time),
    frame: stamp.frame,
    book,
    currency: catalogue.settings.currency,
    closeDate,
    value,
    gross,
    net,
    notional,
    pnl,
    greeks,
    reason,
    expired: expired.length > 0 ? [...expired] : undefined,
    headline: catalogue.headline[0],
    measures: measuresOf(state, figures),
    fund: fundResult(at, book, figures, catalogue.headline[1]),
    quality: figures.quality(),
  };
}

/** The figures that need no measure. */
export function totalsFields(
  state: State,
  figures: Figures,
  isClosing: boolean,
): Pick<VarEvent, 'value' | 'gross' | 'net' | 'notional' | 'pnl' | 'greeks' | 'reason'> {
  const totals = figures.totals();
  const { hasValue } = totals;
  const incomplete = withIncompleteDay({ state, isClosing }, figures.portfolio);
  const doubt = incomplete.length > 0 ? incompleteDayReason(incomplete) : undefined;
  const { notional, delta, gamma, vega, theta, rho, dv01 } = totals.greeks;
  return {
    value: hasValue ? totals.value : null,
    gross: hasValue ? totals.gross : null,
    net: hasValue ? totals.net : null,
    notional: hasValue ? notional : null,
    pnl: hasValue ? dayPnlOf(totals, isClosing) : null,
    greeks: hasValue ? { delta, gamma, vega, theta, rho, dv01 } : null,
    reason: hasValue ? doubt : 'no position has a price',
  };
}

export function scenarioVarEvent(
  state: State,
  book: string,
  figures: Figures,
  stamp: Stamp,
): ScenarioVarEvent {
  const { catalogue } = state;
  const [, { confidence, horizon }] = catalogue.headline;
  return {
    type: 'scenario-var',
    schema: 1,
    time: isoTime(stamp.time),
    frame: stamp.frame,
    book,
    currency: catalogue.settings.currency,
    closeDate: closeDateAt(state, stamp),
    confidence,
    horizon,
    scaling: horizon > 1 ? 'square-root-of-time' : undefined,
    scenarios: scenariosOf(state, figures, stamp.frame),
    quality: figures.quality(),
  };
}

export function measuresOf({ catalogue }: State, figures: Figures): Record<string, MeasureResult> {
  return byId(catalogue.defined.measure, figures.measure);
}

/** The results of the scenarios that were already defined at the given frame. */
export function scenariosOf(
  { catalogue, frame: current }: State,
  figures: Figures,
  frame: number,
): Record<string, ScenarioResult> {
  const all = catalogue.defined.scenario;
  const isDefined = ([id]: [string, Scenario]): boolean =>
    catalogue.entryFor({ type: 'scenario', id })!.since <= frame;
  return byId(frame === current ? all : new Map([...all].filter(isDefined)), figures.scenario);
}

export function byId<T, R>(
  defined: ReadonlyMap<string, T>,
  resultOf: (definition: T) => R,
): Record<string, R> {
  const results: Record<string, R> = {};
  defined.forEach((definition, id) => {
    const value = resultOf(definition);
    // Assigning to this one name would set the prototype instead.
    if (id === '__proto__') Object.defineProperty(results, id, { value, enumerable: true });
    else results[id] = value;
  });
  return results;
}

/** What an answer to a question begins with. */
export function heading(
  state: State,
): Pick<VarEvent, 'schema' | 'time' | 'frame' | 'currency' | 'closeDate'> {
  const { catalogue, frame, time } = state;
  const { currency } = catalogue.settings;
  return { schema: 1, time: isoTime(time), frame, currency, closeDate: closeDateAt(state, state) };
}

function closeDateAt({ lastClose }: State, { frame }: Stamp): string | undefined {
  return lastClose?.frame === frame ? lastClose.date : undefined;
}
