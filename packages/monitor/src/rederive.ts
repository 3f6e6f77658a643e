// Events worked out again from the state alone, to be compared with those that went out.
import { explainBreaches } from '@tailrace/analysis';
import { parseInstant } from '@tailrace/basics';
import { scenarioVarEvent, varEvent, type Evaluation, type Figures } from '@tailrace/evaluation';
import type { AlertEvent, MeasureResult, ResultEvent } from '@tailrace/events';
import { Incidents, limitKey } from '@tailrace/limits';
import type { Touched } from '@tailrace/state';
import { nameChanges } from './causes.ts';
import { NO_LONGER_APPLIES, placeLimits, readingOfPlaced } from './placed-limits.ts';
import { withSlowResults } from './slow-results.ts';

/** By measure: its last run, derived again from the frame that it ran on. */
export type SlowRuns = ReadonlyMap<string, MeasureResult>;

/** Of the published event it uses only the type, book, frame and time. */
export function rederiveResult(
  at: Evaluation,
  published: ResultEvent,
  slow: SlowRuns,
): ResultEvent {
  const { type, book, frame, time } = published;
  const [figures, stamp] = [figuresOf(at, book, slow), { frame, time: parseInstant(time)! }];
  return type === 'var'
    ? varEvent(at, book, figures, stamp)
    : scenarioVarEvent(at.state, book, figures, stamp);
}

/**
 * Of the published alert it uses only the limit, its place, and the incident and state that it
 * followed, which may date from before the log's start. Undefined if there would be no alert.
 */
export function rederiveAlert(
  at: Evaluation,
  touched: Touched,
  published: AlertEvent,
  slow: SlowRuns,
): AlertEvent | undefined {
  const alert = alertAfter(at, touched, published, slow);
  if (alert) nameChanges(at.state, touched, [alert]);
  return alert;
}

function alertAfter(
  at: Evaluation,
  touched: Touched,
  published: AlertEvent,
  slow: SlowRuns,
): AlertEvent | undefined {
  const { limit: id, book, slice, previous } = published;
  const { frame, time } = at.state;
  const key = limitKey(id, published);
  const limit = placeLimits(at.state).find((each) => limitKey(each.id, each) === key);
  const max = touched.limits.find((edit) => edit.id === id)?.maxBefore ?? limit?.max;
  const incident = {
    ...{
      id: published.incident,
      limit: id,
      book,
      slice,
      state: previous,
      max: max ?? published.max,
    },
    ...{ opened: time, observed: null, isEscalated: false },
  };
  const incidents = new Incidents(previous === 'ok' ? [] : [incident]);
  if (!limit) return incidents.end(incident, NO_LONGER_APPLIES, { frame, time });

  const reading = readingOfPlaced(at, limit, () => figuresOf(at, book, slow));
  const alert = incidents.observe(limit, reading, { frame, time });
  return alert?.state === 'breach'
    ? {
        ...alert,
        explanation: explainBreaches(at, [{ limit, observed: reading.observed! }], touched)[0]!,
      }
    : alert;
}

function figuresOf(at: Evaluation, book: string, slow: SlowRuns): Figures {
  return withSlowResults(at, at.book(book), [...slow]);
}
