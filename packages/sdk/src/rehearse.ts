import { join } from 'node:path';
import {
  didYouMean,
  fields,
  InputError,
  isDate,
  type Entries,
  type IsoDate,
} from '@tailrace/basics';
import { CRISES } from '@tailrace/crises';
import type { OutputEvent } from '@tailrace/events';
import { openDesk, timeline, type OpenDesk } from '@tailrace/importers';
import { Pipeline } from '@tailrace/monitor';
import {
  datesToRead,
  Rehearsal,
  ShippedHistory,
  type PastPeriod,
  type RehearsalOutcome,
} from '@tailrace/replay';
import * as z from 'zod';
import { callback, copyOf, valid, validOptions } from './boundary.ts';
import { sourceOf, withoutDeskOptions, type DeskInput, type DeskOptions } from './desk-input.ts';
import { deliver } from './replay.ts';
import { SAMPLE_FOLDER } from './sample-folder.ts';

export interface RehearsalOptions extends DeskOptions {
  /** Files with prices for the period, where the desk's own have none. */
  readonly feeds?: readonly string[];
  /** Start from this date's close, instead of the last. */
  readonly at?: string;
  /** The market that a symbol or a selector follows, such as `{ 'kind:equity': 'us-equities' }`. */
  readonly markets?: Readonly<Record<string, string>>;
  /** Hears each result, alert and rejection. If it returns a promise, the rehearsal waits for it. */
  readonly onEvent?: (event: OutputEvent) => unknown;
}

const rehearsalSettings = fields.closedObject({
  feeds: z.string().array().default([]),
  at: fields.date.optional(),
  markets: z.record(z.string(), z.string()).default({}),
  onEvent: callback.optional(),
});

/**
 * Applies a past period's returns to today's desk, day by day. The period is the name of a crisis
 * or of one of the desk's historical scenarios, or two closes such as `2008-09-12..2008-10-10`.
 *
 * @example
 * const { books, limits } = await rehearse('desk.yaml', 'lehman-2008');
 */
export async function rehearse(
  input: DeskInput,
  period: string,
  options: RehearsalOptions = {},
): Promise<RehearsalOutcome> {
  const plan = planRehearsal(input, period, options);
  await deliver(plan.rehearsal.run(), options.onEvent);
  return copyOf(outcomeOf(plan));
}

/** A rehearsal that is ready to run. */
export interface RehearsalPlan {
  readonly desk: OpenDesk;
  readonly period: PastPeriod;
  readonly rehearsal: Rehearsal;
  readonly warn: (message: string) => void;
}

interface NamedPeriod extends PastPeriod {
  readonly crisis?: string;
  readonly markets?: Entries<string>;
}

export function planRehearsal(
  input: DeskInput,
  named: string,
  options: RehearsalOptions,
): RehearsalPlan {
  valid(z.string(), named, 'period: ');
  const settings = validOptions(rehearsalSettings, withoutDeskOptions(options));
  const { feeds, at } = settings;
  const source = sourceOf(input, options);
  const desk = openDesk({ ...source, includes: ({ date }) => at === undefined || date <= at });
  const period = periodOf(named, desk);
  const pipeline = atLastClose(desk, at, source.warn);
  const markets = Object.entries({
    ...Object.fromEntries(period.markets ?? []),
    ...settings.markets,
  });
  const sources = { shipped: shippedHistory(period), markets, crisis: period.crisis };
  const steps = timeline(desk, feeds, datesToRead(period));
  const rehearsal = new Rehearsal(pipeline, steps, period, sources);
  return { desk, period, rehearsal, warn: source.warn };
}

/** Call it once the rehearsal has run. It warns if the prices ended before the period did. */
export function outcomeOf({ desk, period, rehearsal, warn }: RehearsalPlan): RehearsalOutcome {
  const outcome = rehearsal.outcome();
  if (desk.calendar.dayAfter(outcome.to).date <= period.to) {
    warn(`the prices end on ${outcome.to}, so the rehearsal stops short of ${period.to}`);
  }
  return outcome;
}

/** The sample desk's prices. */
function shippedHistory(period: PastPeriod): ShippedHistory {
  const sample = openDesk({ file: join(SAMPLE_FOLDER, 'desk.yaml'), warn: () => undefined });
  return new ShippedHistory(timeline(sample, [], datesToRead(period)), sample.calendar);
}

/** Two dates, or the name of a built-in crisis, or of a scenario of the desk's that has dates. */
function periodOf(text: string, { definitions }: OpenDesk): NamedPeriod {
  const builtIn = new Map(CRISES.map(({ id, from, to }) => [id, { from, to, crisis: id }]));
  const known = new Map<string, NamedPeriod>(builtIn);
  for (const { type, id, definition } of definitions) {
    const { from, to, crisis = '', markets } = (type === 'scenario' && definition) || {};
    if (from !== undefined && to !== undefined) known.set(id, { from, to });
    else if (builtIn.has(crisis)) known.set(id, { ...builtIn.get(crisis)!, markets });
  }
  const [, from = '', to = ''] = /^(.*)\.\.(.*)$/.exec(text) ?? [];
  const period = known.get(text) ?? (isDate(from) && isDate(to) ? { from, to } : undefined);
  if (!period) {
    throw new InputError(
      `A rehearsal takes two dates such as 2008-09-12..2008-10-10, or the name of a historical ` +
        `scenario or a crisis, not ${text}${didYouMean(text, known.keys())}`,
    );
  }
  if (period.to > period.from) return period;
  throw new InputError(
    `A rehearsal runs from one close to a later one, and ${period.to} is not after ${period.from}`,
  );
}

/** A desk that has only estimates stands at the last close before now. */
function atLastClose(
  desk: OpenDesk,
  at: IsoDate | undefined,
  warn: (message: string) => void,
): Pipeline {
  const { calendar } = desk;
  const date = at ?? calendar.dayBefore(calendar.dayAt(Date.now()).date).date;
  const pipeline = new Pipeline(desk, { atClose: true, startTime: calendar.closeTime(date) });
  for (const warning of pipeline.warnings) warn(warning);
  const closeDate = pipeline.state.lastClose?.date;
  if (at !== undefined && closeDate !== undefined && closeDate !== at) {
    warn(`nothing was quoted on ${at}, so this starts from the close of ${closeDate}`);
  }
  return pipeline;
}
