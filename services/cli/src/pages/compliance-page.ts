// The page that a fund's board or depositary gets.
import { describeNotInVar, RULES, type LimitState } from '@tailrace/events';
import { limitUse } from '@tailrace/limits';
import { BACKTEST_DAYS, type ComplianceReport } from '@tailrace/monitor';
import {
  cell,
  grouped,
  limitFigure,
  money,
  percent,
  type Block,
  type PageCell,
  type KeyFigure,
  type Page,
} from '@tailrace/reports';
import { horizonLabel, namesOf, plural } from './format.ts';
import { fundContributors } from './fund-section.ts';
import { qualityNotes } from './notes.ts';

type Day = ComplianceReport['days'][number];

const VERDICTS: Record<LimitState, string> = {
  ok: 'within the limit',
  warning: 'within the limit',
  breach: 'over the limit',
  unknown: 'unknown',
};

const NAV_NOTES: Record<ComplianceReport['navs'], string> = {
  'book-value': "Each day's NAV is the value of the holdings and their cash.",
  'rolled-back': "Each day's NAV is the stated one, less the change in the holdings' value since.",
  constant:
    "The feed has no nav events, so the desk's NAV is used on every day, though it goes stale.",
  sent: "Each day's NAV is the latest that the feed had sent, and the desk's before the first.",
};

export function compliancePage(report: ComplianceReport): Page {
  const { book, rule, days, fund } = report;
  return {
    name: 'compliance',
    title: `${book} under ${RULES[rule].title}, ${days[0]!.date} to ${days.at(-1)!.date}, in ${fund.currency}`,
    blocks: [
      verdictNote(report),
      ...spellsNote(report),
      ...basisNotes(report),
      { kind: 'figures', figures: keyFigures(report) },
      ...testSection(report),
      ...backtestSection(report),
      ...leverageSection(report),
      ...stressSection(report),
      ...qualitySection(report),
      daysTable(report),
      {
        kind: 'note',
        text: 'This page reports figures. It is not legal advice, and it does not decide whether the fund complies with the rule, which asks for more than these tests.',
      },
    ],
  };
}

function verdictNote({ days, test, max, unit }: ComplianceReport): Block {
  const { date, nav, state, observed, reason } = days.at(-1)!;
  const base = test === 'relative' ? " the benchmark's" : '';
  const figure = observed === null ? 'has no figure' : `is ${limitFigure(observed, unit)}${base}`;
  const text =
    `At the close of ${date} the ${test} VaR test is ${VERDICTS[state]}: the fund's VaR ${figure}, ` +
    `against a limit of ${limitFigure(max, unit)}. The NAV is ${money(nav)}.${reason === undefined ? '' : ` Note: ${reason}.`}`;
  return { kind: 'note', tone: state, text };
}

/** A pass at the last close must not hide the period's failures. */
function spellsNote({ rule, spells }: ComplianceReport): Block[] {
  const [longest] = spells.toSorted((a, b) => b.days - a.days);
  if (!longest) return [];
  const { daysOutMax = Infinity } = RULES[rule];
  const text =
    `The period has ${plural(spells.length, 'spell')} over the limit. ` +
    `${spells.length > 1 ? 'The longest' : 'It'} ran for ${plural(longest.days, 'business day')} from ${longest.from}` +
    (longest.days > daysOutMax
      ? `, which is more than the ${daysOutMax} after which the rule asks for a report to the board.`
      : '.');
  return [{ kind: 'note', tone: 'breach', text }];
}

/** Whether the history is the fund's real past. A reader must not have to look for this. */
function basisNotes({ holdings, navs, startsOn, days, rejected }: ComplianceReport): Block[] {
  const last = days.at(-1)!.date;
  const text = {
    'carried-back': `This history is not the fund's real past. It carries the holdings of ${last} back over earlier prices, so actual and unchanged P&L are the same. For the real record, give the past trades with --feed.`,
    unchanged: `This history may not be the fund's real past. The feed has no trade or position of the fund, so the desk's holdings are used on every day.`,
    feed: `The history takes the desk's positions as those held before ${startsOn}, and applies the feed's trades and positions to them.`,
  }[holdings];
  const isReal = holdings === 'feed' && navs !== 'constant';
  const notes: Block[] = [
    { kind: 'note', tone: isReal ? undefined : 'warning', text: `${text} ${NAV_NOTES[navs]}` },
  ];
  if (!rejected) return notes;
  const left = `The history leaves out ${plural(rejected.count, 'rejected event')}. The first: ${rejected.reason}.`;
  return [...notes, { kind: 'note', tone: 'unknown', text: left }];
}

function keyFigures(report: ComplianceReport): KeyFigure[] {
  const { rule, test, days, max, unit, daysOutOfCompliance, overshootings } = report;
  const { daysOutMax, overshootingsMax } = RULES[rule];
  const today = days.at(-1)!;
  const { actual, unchanged, tested } = overshootings;
  const count = (amount: number, tone: LimitState | undefined): PageCell => ({
    ...cell.count(amount),
    tone,
  });
  const isOverCount = Math.max(actual, unchanged) > (overshootingsMax ?? Infinity);
  return [
    {
      label: test === 'relative' ? 'Relative VaR' : 'VaR',
      value: { ...cell.limit(today.observed, unit), tone: today.state },
      detail: `${VERDICTS[today.state]}; the limit is ${limitFigure(max, unit)}`,
    },
    {
      label: 'Headroom',
      value: cell.percent(headroomOn(today, max)),
      detail: 'of the limit, after any risks not in VaR',
    },
    {
      label: 'Days in a row out of compliance',
      value:
        today.state === 'unknown' && daysOutOfCompliance === 0
          ? cell.count(null)
          : count(daysOutOfCompliance, daysOutOfCompliance > 0 ? 'breach' : undefined),
      detail: daysOutMax === undefined ? undefined : `more than ${daysOutMax} must be reported`,
    },
    {
      label: `Overshootings in ${plural(tested, 'day')}`,
      value: tested === 0 ? cell.count(null) : count(actual, isOverCount ? 'warning' : undefined),
      detail: [
        `${unchanged} on unchanged positions`,
        tested < BACKTEST_DAYS && `fewer than ${BACKTEST_DAYS} days were tested`,
        overshootingsMax !== undefined && `more than ${overshootingsMax} must be reported`,
      ]
        .filter(Boolean)
        .join('; '),
    },
    { label: 'Leverage', value: cell.percent(today.leverage), detail: 'sum of notionals, of NAV' },
  ];
}

/** A figure that is in doubt says nothing of how much room there is. */
function headroomOn({ state, observed, notInVar }: Day, max: number): number | null {
  return state === 'unknown' ? null : 1 - limitUse(observed! + notInVar, max)!;
}

function testSection(report: ComplianceReport): Block[] {
  const { test, days, max, unit, measure, fund, spells } = report;
  const [judged, doubted] = [true, false].map((isJudged) =>
    days.map((day) => ((day.state !== 'unknown') === isJudged ? day.observed : null)),
  );
  const tightest = days
    .filter(({ state }) => state !== 'unknown')
    .toSorted((a, b) => headroomOn(a, max)! - headroomOn(b, max)!)[0];
  const countOf = (state: LimitState): number => days.filter((day) => day.state === state).length;
  const summary =
    `Of ${plural(days.length, 'business day')}, ${countOf('ok')} ${countOf('ok') === 1 ? 'was' : 'were'} within the limit, ` +
    `${countOf('breach')} over it and ${countOf('unknown')} unknown. ` +
    (tightest
      ? `Headroom was least on ${tightest.date}, at ${percent(headroomOn(tightest, max))}. `
      : '') +
    `VaR is ${measure.method}: ${horizonLabel(measure)}. At the last close it is ${money(fund.var)}` +
    (test === 'relative' ? `, and the benchmark's is ${money(fund.benchmarkVar)}.` : '.');
  return [
    { kind: 'heading', text: `The ${test} VaR test` },
    { kind: 'note', text: summary },
    {
      ...chartOver(days, 'test'),
      title: test === 'relative' ? "VaR as a multiple of the benchmark's" : 'VaR as a share of NAV',
      unit: test === 'relative' ? 'ratio' : 'percent',
      series: [
        { label: 'At each close', values: judged! },
        ...(doubted!.some((each) => each !== null)
          ? [{ label: 'With no verdict', values: doubted! }]
          : []),
      ],
      rules: [{ label: 'Limit', value: max }],
    },
    {
      kind: 'table',
      name: 'spells',
      title: 'Spells out of compliance',
      head: ['Over the limit from', 'To', 'Business days', 'Of which unknown', 'Peak'],
      rows: spells.map(({ from, to, days: length, unknownDays, peak }) => [
        ...[from, to, cell.count(length), cell.count(unknownDays), cell.limit(peak, unit)],
      ]),
      notes: ['A spell runs until the next day within the limit.'],
    },
    ...fundContributors(fund, 'fund'),
  ];
}

function backtestSection({ days, measure }: ComplianceReport): Block[] {
  const tested = days.filter(({ backtest }) => backtest);
  const exceptions = tested.filter(
    ({ backtest }) => backtest!.isActualException || backtest!.isUnchangedException,
  );
  const loss = (pnl: number, isException: boolean): PageCell =>
    isException ? { ...cell.money(-pnl), tone: 'breach' } : cell.money(-pnl);
  const summary =
    `Each day's P&L is compared with the one-day ${percent(measure.confidence)} VaR at the close before. ` +
    `In ${plural(tested.length, 'day')} tested, about ${(tested.length * (1 - measure.confidence)).toFixed(1)} exceptions are expected` +
    (exceptions.length === 0 ? ', and there were none.' : '.');
  return [
    { kind: 'heading', text: 'Backtest' },
    { kind: 'note', text: summary },
    {
      ...chartOver(tested, 'backtest'),
      title: 'Actual P&L against one-day VaR',
      unit: 'money',
      series: [
        { label: "Day's P&L", style: 'columns', values: tested.map((d) => d.backtest!.actual) },
        {
          label: 'VaR at the close before, as a loss',
          values: tested.map((d) => -d.backtest!.var),
        },
        {
          label: 'Exception',
          style: 'marks',
          values: tested.map(({ backtest }) =>
            backtest!.isActualException ? backtest!.actual : null,
          ),
        },
      ],
    },
    {
      kind: 'table',
      name: 'exceptions',
      title: 'Each exception',
      head: [
        ...['Exception on', 'One-day VaR'],
        ...grouped('Loss', ['Actual', 'Unchanged positions']),
        'Exceeded by',
      ],
      rows: exceptions.map(({ date, backtest }) => {
        const { actual, unchanged, isActualException, isUnchangedException } = backtest!;
        const which = isActualException ? (isUnchangedException ? 'both' : 'actual') : 'unchanged';
        return [
          ...[date, cell.money(backtest!.var)],
          ...[loss(actual, isActualException), loss(unchanged, isUnchangedException), which],
        ];
      }),
      notes: ["Actual P&L is the holdings' with the day's trades. It has no fees or expenses."],
    },
  ];
}

function leverageSection({ days }: ComplianceReport): Block[] {
  const known = days.flatMap(({ leverage }) => leverage ?? []);
  const mean = known.reduce((sum, each) => sum + each, 0) / known.length;
  const range =
    known.length === 0
      ? ''
      : ` It averaged ${percent(mean)}, and ran from ${percent(Math.min(...known))} to ${percent(Math.max(...known))}.`;
  const gaps =
    known.length < days.length
      ? ` It is unknown on ${plural(days.length - known.length, 'day')}, for want of a current NAV or of a position's notional.`
      : '';
  return [
    { kind: 'heading', text: 'Leverage' },
    {
      kind: 'note',
      text: `The notionals of the futures, options, forwards and swaps, long and short alike, over the NAV.${range}${gaps}`,
    },
    {
      ...chartOver(known.some((each) => each > 0) ? days : [], 'leverage'),
      title: 'Sum of notionals, as a share of NAV',
      unit: 'percent',
      series: [{ label: 'Leverage', values: days.map(({ leverage }) => leverage) }],
    },
  ];
}

function stressSection({ stresses, fund: { nav } }: ComplianceReport): Block[] {
  const blind = stresses.filter(({ source, pnl }) => source === 'library' && pnl === null);
  const shown = stresses.filter((each) => !blind.includes(each));
  const unmeasured = `There is no figure for ${namesOf(blind.map(({ name }) => name))}, which leave out too much of the fund. The crises stress test says why.`;
  return [
    { kind: 'heading', text: 'Stress results at the last close' },
    {
      kind: 'table',
      name: 'stress',
      head: ['Scenario', 'From', 'P&L', 'Of NAV', 'Note'],
      rows: shown.map(({ name, source, pnl, inferred, uncovered, constants, reason }) => [
        ...[name, source === 'desk' ? 'the desk' : 'past crisis', cell.money(pnl)],
        cell.percent(pnl !== null && nav !== null && nav > 0 ? pnl / nav : null),
        (pnl === null ? reason : undefined) ??
          [
            inferred && `moves inferred for ${namesOf(inferred)}`,
            uncovered && `no data for ${namesOf(uncovered)}`,
            constants && `constant terms on ${namesOf(constants)}`,
          ]
            .filter(Boolean)
            .join('; '),
      ]),
    },
    ...(blind.length > 0 ? [{ kind: 'note', text: unmeasured } as const] : []),
  ];
}

function qualitySection({ days, fund }: ComplianceReport): Block[] {
  const { quality, benchmarkQuality } = fund;
  const countOf = (status: Day['quality']): number =>
    days.filter((day) => day.quality === status).length;
  const unknown = days.filter(({ state }) => state === 'unknown');
  const untested = days.filter(({ backtest }) => !backtest).length;
  const text =
    `At the last close the fund's data is ${quality.status}` +
    (benchmarkQuality ? `, and the benchmark's is ${benchmarkQuality.status}. ` : '. ') +
    `Over the period the fund's was ok on ${plural(countOf('ok'), 'day')}, degraded on ${countOf('degraded')} and unknown on ${countOf('unknown')}.`;
  const items = [
    ...qualityNotes([quality]),
    ...qualityNotes(benchmarkQuality ? [benchmarkQuality] : []).map((note) => `Benchmark: ${note}`),
    ...(quality.notInVar ?? []).map((risk) => `Not in the headline VaR: ${describeNotInVar(risk)}`),
    fund.reason,
    unknown.length > 0 &&
      `The test has no verdict on ${plural(unknown.length, 'day')}. On the latest, ${unknown.at(-1)!.date}: ${unknown.at(-1)!.reason!}`,
    untested > 0 &&
      `The backtest leaves out ${plural(untested, 'day')} with no forecast, a position left out or a missed close`,
  ];
  return [
    { kind: 'heading', text: 'Data quality' },
    { kind: 'note', text },
    { kind: 'list', title: 'Notes', items: items.filter((item) => typeof item === 'string') },
  ];
}

function daysTable({ days, max, unit }: ComplianceReport): Block {
  return {
    kind: 'table',
    only: ['csv'],
    name: 'days',
    head: [
      ...['Date', 'NAV', 'VaR', 'Tested figure', 'Headroom', 'State', 'Leverage'],
      ...['One-day VaR', 'Actual P&L', 'Unchanged P&L', 'Data', 'Note'],
    ],
    rows: days.map((day) => [
      ...[day.date, cell.money(day.nav), cell.money(day.var), cell.limit(day.observed, unit)],
      ...[cell.percent(headroomOn(day, max)), cell.state(day.state), cell.percent(day.leverage)],
      ...[day.backtest?.var, day.backtest?.actual, day.backtest?.unchanged].map(cell.money),
      ...[day.quality, day.reason ?? ''],
    ]),
  };
}

function chartOver(
  days: readonly Day[],
  name: string,
): { kind: 'line'; only: ['html']; name: string; xTitle: string; x: string[] } {
  return { kind: 'line', only: ['html'], name, xTitle: 'Date', x: days.map(({ date }) => date) };
}
