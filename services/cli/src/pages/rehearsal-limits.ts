import { describePlace } from '@tailrace/events';
import type { RehearsalOutcome, RehearsedLimit } from '@tailrace/replay';
import { cell, type Block, type PageCell, type KeyFigure } from '@tailrace/reports';
import { plural, whenText } from './format.ts';
import { shortlist } from './long-table.ts';
import { whenCell } from './replay-sections.ts';

/** As many as have a colour of their own. */
const CHARTED_MAX = 5;

/** Worst first. A limit that could not be read is never said to have held. */
const VERDICTS = [
  ['breach', 'BREAKS'],
  ['unknown', 'UNKNOWN'],
  ['warning', 'WARNING'],
] as const;

export function limitsOutcome(limits: readonly RehearsedLimit[]): KeyFigure {
  const broken = inOrderOfBreaking(limits).filter(({ first }) => first.breach);
  const unread = limits.filter(({ first }) => first.unknown && !first.breach).length;
  const [soonest] = broken;
  const details = [
    soonest && `${soonest.limit} first, on ${whenText(soonest.first.breach)}`,
    unread > 0 && `${plural(unread, 'limit')} cannot be judged`,
  ];
  const tone = soonest ? 'breach' : unread > 0 ? 'unknown' : 'ok';
  return {
    label: 'Limits that break',
    value: { ...cell.figure(broken.length, `${broken.length} of ${limits.length}`), tone },
    detail: details.filter(Boolean).join('; '),
  };
}

export function rehearsedLimits({ limits, days, books }: RehearsalOutcome): Block[] {
  const partial = new Set(
    books.filter(({ constants, reason }) => constants.length > 0 || reason).map(({ book }) => book),
  );
  const useChart = (shown: readonly RehearsedLimit[], notes: string[] = []): Block => ({
    kind: 'line',
    name: 'limit-use',
    title: `Use of ${shown.length < limits.length ? 'the most pressed limits' : 'each limit'} at each close`,
    unit: 'share',
    xTitle: 'Date',
    x: limits.length > 0 ? days.map(({ date }) => date) : [],
    series: shown.map((each) => ({
      label: `${each.limit} on ${describePlace(each)}`,
      values: each.use,
    })),
    rules: [{ label: 'Limit', value: 1 }],
    notes: shown.some(({ use }) => use.includes(null))
      ? ['A line stops where its limit reads unknown.', ...notes]
      : notes,
  });
  const pressed = shortlist(limits, CHARTED_MAX, ({ peakUse }) => peakUse?.amount ?? 0, 'limits');
  return [
    {
      kind: 'table',
      name: 'limits',
      title: 'Limits, in the order that they break',
      answer: 'Outcome',
      head: [
        ...['Limit', 'Book', 'Today', 'Outcome', 'Breaks on', 'Closes in breach'],
        ...['Max', 'Peak use', 'Peak on'],
      ],
      rows: inOrderOfBreaking(limits).map((each) => [
        ...[
          each.limit,
          describePlace(each),
          cell.state(each.atStart),
          verdict(each, partial.has(each.book)),
        ],
        ...[
          whenCell(each.first.breach),
          cell.count(each.closesInBreach),
          cell.limit(each.max, each.unit),
        ],
        ...[cell.share(each.peakUse?.amount), whenCell(each.peakUse?.on)],
      ]),
    },
    { ...useChart(pressed.shown, pressed.notes), only: ['html'] },
    { ...useChart(limits), only: ['csv'] },
  ];
}

function verdict({ first }: RehearsedLimit, isPartial: boolean): PageCell {
  const held = isPartial
    ? (['unknown', 'holds, on partial data'] as const)
    : (['ok', 'holds'] as const);
  const [tone, text] = VERDICTS.find(([state]) => first[state]) ?? held;
  return cell.toned(text, tone);
}

function inOrderOfBreaking(limits: readonly RehearsedLimit[]): RehearsedLimit[] {
  // A bare date is a close, which comes after that day's times.
  const key = ({ first }: RehearsedLimit): string => `${first.breach ?? ''}~`;
  return limits.toSorted((a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b)));
}
