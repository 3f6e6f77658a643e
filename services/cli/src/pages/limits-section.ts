import { describePlace, type LimitStatus } from '@tailrace/events';
import { shownUse } from '@tailrace/limits';
import { worthShowing } from '@tailrace/reports/slices';
import { cell, type Block, type PageCell, type KeyFigure } from '@tailrace/reports';
import { plural } from './format.ts';
import { shortlist } from './long-table.ts';

const BARS_MAX = 15;

/** Worst first. */
const STATE_WORDS = [
  ['breach', 'in breach'],
  ['unknown', 'unknown'],
  ['warning', 'in warning'],
] as const;

export function limitsSection(limits: readonly LimitStatus[]): Block[] {
  const uses = limits.map((each) => ({ ...each, use: shownUse(each.observed, each.max) }));
  const rowOf = (status: LimitStatus): PageCell[] => {
    const { limit: id, state, observed, max, unit, use, reason = '' } = status;
    return [
      ...[id, describePlace(status), cell.state(state)],
      ...[cell.limit(observed, unit), cell.limit(max, unit), cell.share(use), reason],
    ];
  };
  const head = ['Limit', 'Book', 'State', 'Observed', 'Max', 'Use', 'Note'];
  const table = { kind: 'table', name: 'limits', title: 'Limits', head, answer: 'State' } as const;
  const shown = worthShowing(uses);
  const rest = uses.length - shown.length;
  const notes = rest > 0 ? [`and ${rest} more slices that are ok, which --csv lists`] : [];
  const charted = shortlist(uses, BARS_MAX, ({ use }) => use ?? 0, 'limits');
  return [
    { ...table, only: ['text', 'html'], rows: shown.map(rowOf), notes },
    { ...table, only: ['csv'], rows: uses.map(rowOf) },
    {
      kind: 'bars',
      only: ['html'],
      name: 'limit-use',
      title: limits.length > BARS_MAX ? `The ${BARS_MAX} limits most used` : 'Use of each limit',
      unit: 'share',
      bars: charted.shown.map(({ limit: id, book, slice, state, use }) => {
        const label = `${id} on ${describePlace({ book, slice })}${state === 'ok' ? '' : ` (${state})`}`;
        return { label, value: use, tone: state };
      }),
      notes: charted.notes,
      rule: { label: 'Limit', value: 1 },
    },
  ];
}

/** The worst state that any limit is in, and how many are in each of the others. */
export function limitsFigure(limits: readonly Pick<LimitStatus, 'state'>[]): KeyFigure {
  const [worst, ...others] = STATE_WORDS.flatMap(([state, words]) => {
    const { length } = limits.filter((limit) => limit.state === state);
    return length === 0 ? [] : cell.toned(`${length} ${words}`, state);
  });
  return {
    label: 'Limits',
    value: worst ?? cell.toned('all ok', 'ok'),
    detail: [`of ${plural(limits.length, 'limit')}`, ...others.map(({ text }) => text)].join('; '),
  };
}
