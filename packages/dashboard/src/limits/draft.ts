// A limit as its form holds it.
import type { EventInput, LimitTerms, Terms } from '@tailrace/events';
import { LIMIT_SUBJECT } from '@tailrace/events/choices';
import { offeredSize } from '@tailrace/reports/numbers';
import { amountOrPercentIn, attributesIn, percentText, shareIn } from '../forms/typed.ts';

export type LimitDraft = Readonly<
  Record<
    | 'name'
    | 'book'
    | 'figure'
    | 'measure'
    | 'scenario'
    | 'bucket'
    | 'where'
    | 'each'
    | 'max'
    | 'warn'
    | 'clear'
    | 'tolerance'
    | 'escalateAfter',
    string
  > & {
    /** Each book under `book` has the limit to itself. */
    isRule: boolean;
  }
>;

/** Between the values that one attribute may have. */
const OR = ' | ';

export function draftOf(name: string, written: Terms): LimitDraft {
  const terms = written as Partial<LimitTerms>;
  const { book = 'total', under, figure = 'var', max, unit, where = {} } = terms;
  const { measure = '', scenario = '', bucket = '', each = '', escalateAfter = '' } = terms;
  return {
    ...{ name, book: under ?? book, isRule: under !== undefined },
    ...{ figure, measure, scenario, bucket, each, escalateAfter },
    where: Object.entries(where)
      .map(([attribute, values]) => `${attribute}=${[values].flat().join(OR)}`)
      .join(', '),
    max: max === undefined ? '' : unit === 'nav' ? percentText(max) : offeredSize(max),
    warn: percentText(terms.warn),
    clear: percentText(terms.clear),
    tolerance: percentText(terms.tolerance),
  };
}

/** `edited` are the present terms of the limit that the draft would change. */
export function eventOf(
  draft: LimitDraft,
  edited?: LimitTerms,
): EventInput & { type: 'limit'; id: string } {
  const text = (key: Exclude<keyof LimitDraft, 'isRule'>): string | undefined =>
    draft[key].trim() || undefined;
  const where = text('where') && attributesIn(draft.where, 'Only holdings with');
  const choice = (values: string): string | string[] =>
    values.includes(OR) ? values.split(OR) : values;
  return {
    type: 'limit',
    id: draft.name.trim(),
    [draft.isRule ? 'under' : 'book']: draft.book.trim(),
    where: where
      ? Object.fromEntries(Object.entries(where).map(([name, values]) => [name, choice(values)]))
      : undefined,
    each: text('each'),
    figure: draft.figure as LimitTerms['figure'],
    measure: text('measure'),
    scenario: text('scenario'),
    bucket: text('bucket'),
    max: amountOrPercentIn(draft.max, 'Max'),
    warn: shareIn(draft.warn),
    clear: shareIn(draft.clear),
    tolerance: shareIn(draft.tolerance),
    escalateAfter: text('escalateAfter'),
    increase: edited && keptIncrease(draft, edited),
  };
}

/** An event that leaves out an increase from the desk file ends it, so an edit repeats the increase while it still raises the same figure's limit. */
function keptIncrease(
  draft: LimitDraft,
  edited: LimitTerms,
): { max: number | string; until: string } | undefined {
  const { increase, unit } = edited;
  if (!increase) return undefined;
  const was = draftOf(draft.name, edited);
  const max = amountOrPercentIn(draft.max, 'Max');
  const isPercent = typeof max === 'string';
  const isUnchanged = (term: (typeof LIMIT_SUBJECT)[number]): boolean => {
    if (term === 'under') return draft.isRule === was.isRule;
    if (term === 'unit') return isPercent === (unit === 'nav');
    return draft[term].trim() === was[term];
  };
  const stillRaises =
    LIMIT_SUBJECT.every(isUnchanged) && (isPercent ? parseFloat(max) / 100 : max) < increase.max;
  if (!stillRaises) return undefined;
  return { ...increase, max: isPercent ? percentText(increase.max) : increase.max };
}
