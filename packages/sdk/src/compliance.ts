import { findFund } from '@tailrace/analysis';
import { InputError, type IsoDate } from '@tailrace/basics';
import { RULE_NAMES, withRuleDefinitions, type Definition, type RuleName } from '@tailrace/events';
import { openDesk, timeline, type OpenDesk } from '@tailrace/importers';
import {
  BACKTEST_DAYS,
  complianceCarriedBack,
  complianceFromFeed,
  type ComplianceReport,
} from '@tailrace/monitor';
import * as z from 'zod';
import { answer, checkPeriod, dateOption, valid } from './boundary.ts';
import { sourceOf, type DeskInput, type DeskOptions } from './desk-input.ts';

export interface ComplianceOptions extends DeskOptions {
  /** By default the only fund. */
  readonly book?: string;
  /** In place of the fund's own. */
  readonly rule?: RuleName;
  /** Past trades, positions and NAVs. The desk's positions are then those before the first day. */
  readonly feeds?: readonly string[];
  /** By default the feeds' first day, or with no feed, 250 days back. */
  readonly from?: string;
  readonly to?: string;
}

/**
 * A fund's record under its rule, close by close.
 *
 * @example
 * const { days, overshootings } = compliance('desk.yaml', { book: 'growth', rule: 'ucits' });
 */
export function compliance(input: DeskInput, options: ComplianceOptions = {}): ComplianceReport {
  const { feeds = [] } = options;
  const [stated, to] = [dateOption('from', options.from), dateOption('to', options.to)];
  checkPeriod(stated, to);
  const source = sourceOf(input, options);

  if (feeds.length > 0) {
    const first = firstDayOf(openDesk({ ...source, warn: () => undefined }), feeds);
    // Trades before the period are applied on their own days, and not all on its first.
    const start = stated !== undefined && stated < first ? stated : first;
    const opened = openDesk({ ...source, includes: ({ date }) => date < start });
    const { desk, ...subject } = underRule(opened, options);
    const steps = timeline(desk, feeds, { from: start, to });
    return complianceFromFeed(desk, stated ?? start, steps, subject, Date.now());
  }

  const opened = openDesk({ ...source, includes: ({ date }) => to === undefined || date <= to });
  const { desk, ...subject } = underRule(opened, options);
  const files = desk.load();
  // The first close has no close before it to make its forecast.
  const dates = files.history.days.slice(1).map(({ date }) => date);
  const from = stated ? dates.find((date) => date >= stated) : dates.slice(-BACKTEST_DAYS)[0];
  if (from === undefined)
    throw new InputError(`There are no prices to test${stated ? ` from ${stated}` : ''}`);
  const steps = timeline(desk, [], { from, to: dates.at(-1) });
  return complianceCarriedBack(desk, files, from, steps, subject, Date.now());
}

function firstDayOf(desk: OpenDesk, feeds: readonly string[]): IsoDate {
  for (const { time } of timeline(desk, feeds, {}))
    if (Number.isFinite(time)) return desk.calendar.dayAt(time).date;
  throw new InputError('No event in the feed has a time, so it cannot tell what was held when');
}

/** The fund, and the desk with that fund under the rule to report on. */
function underRule(
  desk: OpenDesk,
  options: ComplianceOptions,
): { desk: OpenDesk; book: string; rule: RuleName } {
  const funds = new Map(
    desk.definitions.flatMap((entry) => (entry.type === 'fund' ? [[entry.id, entry]] : [])),
  );
  const book = answer(findFund([...funds.keys()], options.book));
  const fund = funds.get(book)!;
  const rule =
    valid(z.enum(RULE_NAMES).nullable(), options.rule, 'rule: ') ?? fund.definition!.rule;
  if (rule === undefined)
    throw new InputError(`${book} has no rule; give it rule: sec-18f-4 or rule: ucits`);
  const ruled: Definition = { ...fund, definition: { ...fund.definition, rule } };
  const definitions = withRuleDefinitions(
    desk.definitions.map((entry) => (entry === fund ? ruled : entry)),
  );
  return { desk: { ...desk, definitions }, book, rule };
}
