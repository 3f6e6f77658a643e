import { isoTime, type ScenarioVarEvent, type VarEvent } from '@tailrace/events';
import type { Stamp } from '@tailrace/limits';
import type { Evaluation } from './evaluation.ts';
import { horizonFields } from './measure-result.ts';
import { qualityOf } from './quality.ts';

export function varEvent(at: Evaluation, book: string, stamp: Stamp): VarEvent {
  const { catalogue } = at.state;
  const figures = at.book(book);
  const { value, gross, net, pnl, closingPnl, hasValue } = figures.portfolio;
  const head = heading(at, book, stamp);
  return {
    type: 'var',
    ...head,
    ...(hasValue
      ? { value, gross, net, pnl: head.closeDate === undefined ? pnl : closingPnl }
      : { value: null, gross: null, net: null, pnl: null, reason: 'no position has a price' }),
    headline: catalogue.headline[0],
    measures: Object.fromEntries(
      [...catalogue.defined.measure].map(([id, measure]) => [id, figures.measure(measure)]),
    ),
    quality: qualityOf(at, figures.portfolio),
  };
}

export function scenarioVarEvent(at: Evaluation, book: string, stamp: Stamp): ScenarioVarEvent {
  const { catalogue } = at.state;
  const figures = at.book(book);
  const scenarios = [...catalogue.defined.scenario].filter(
    ([id]) => catalogue.entryFor({ type: 'scenario', id })!.since <= stamp.frame,
  );
  return {
    type: 'scenario-var',
    ...heading(at, book, stamp),
    ...horizonFields(catalogue.headline[1]),
    scenarios: Object.fromEntries(scenarios.map(([id, terms]) => [id, figures.scenario(terms)])),
    quality: qualityOf(at, figures.portfolio),
  };
}

function heading(
  { state }: Evaluation,
  book: string,
  { frame, time }: Stamp,
): Pick<VarEvent, 'schema' | 'time' | 'frame' | 'book' | 'currency' | 'closeDate'> {
  const { catalogue, lastClose } = state;
  return {
    schema: 1,
    time: isoTime(time),
    frame,
    book,
    currency: catalogue.settings.currency,
    ...(lastClose?.frame === frame && { closeDate: lastClose.date }),
  };
}
