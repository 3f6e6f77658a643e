import {
  isoTime,
  type MeasureResult,
  type ScenarioResult,
  type ScenarioVarEvent,
  type VarEvent,
} from '@tailrace/events';
import type { Stamp } from '@tailrace/limits';
import type { State } from '../state/state.ts';
import type { Figures } from './evaluation.ts';
import { dayPnlOf } from './totals.ts';

const UNVALUED = {
  ...{ value: null, gross: null, net: null, notional: null, pnl: null, greeks: null },
  reason: 'no position has a price',
};

export function varEvent(state: State, book: string, figures: Figures, stamp: Stamp): VarEvent {
  const head = bookHeading(state, book, stamp);
  const totals = figures.totals();
  const { value, gross, net, expired } = totals;
  const { notional, ...greeks } = totals.greeks;
  const pnl = dayPnlOf(totals, head.closeDate !== undefined);
  return {
    type: 'var',
    ...head,
    ...(totals.hasValue ? { value, gross, net, notional, pnl, greeks } : UNVALUED),
    ...(expired.length > 0 && { expired: [...expired] }),
    headline: state.catalogue.headline[0],
    measures: measuresOf(state, figures),
    quality: figures.quality(),
  };
}

export function scenarioVarEvent(
  state: State,
  book: string,
  figures: Figures,
  stamp: Stamp,
): ScenarioVarEvent {
  const [, { confidence, horizon }] = state.catalogue.headline;
  return {
    type: 'scenario-var',
    ...bookHeading(state, book, stamp),
    confidence,
    horizon,
    ...(horizon > 1 && { scaling: 'square-root-of-time' }),
    scenarios: scenariosOf(state, figures, stamp.frame),
    quality: figures.quality(),
  };
}

export function measuresOf({ catalogue }: State, figures: Figures): Record<string, MeasureResult> {
  const measures = [...catalogue.defined.measure];
  return Object.fromEntries(measures.map(([id, measure]) => [id, figures.measure(measure)]));
}

/** Those that were defined by the given frame. */
export function scenariosOf(
  { catalogue }: State,
  figures: Figures,
  frame: number,
): Record<string, ScenarioResult> {
  const scenarios = [...catalogue.defined.scenario].filter(
    ([id]) => catalogue.entryFor({ type: 'scenario', id })!.since <= frame,
  );
  return Object.fromEntries(scenarios.map(([id, scenario]) => [id, figures.scenario(scenario)]));
}

export function heading(
  { catalogue }: State,
  { frame, time }: Stamp,
): Pick<VarEvent, 'schema' | 'time' | 'frame' | 'currency'> {
  return { schema: 1, time: isoTime(time), frame, currency: catalogue.settings.currency };
}

function bookHeading(
  state: State,
  book: string,
  stamp: Stamp,
): ReturnType<typeof heading> & Pick<VarEvent, 'book' | 'closeDate'> {
  const { lastClose } = state;
  const closing = lastClose?.frame === stamp.frame && { closeDate: lastClose.date };
  return { ...heading(state, stamp), book, ...closing };
}
