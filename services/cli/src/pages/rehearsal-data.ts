// What a rehearsal moved, and what it could not.
import { isInPercent } from '@tailrace/basics';
import type { RehearsalOutcome, RehearsedFactor } from '@tailrace/replay';
import { cell, count, percent, type Block, type PageCell, type Tone } from '@tailrace/reports';
import { namesOf, plural } from './format.ts';

const LEVEL = new Intl.NumberFormat('en-US', {
  maximumSignificantDigits: 6,
  signDisplay: 'negative',
});

/** These head the page, since a factor that stands still looks like a calm one. */
export function gapWarnings({ factors, books }: RehearsalOutcome): Block[] {
  const warning = (
    tone: Tone,
    those: RehearsedFactor[],
    say: (names: string) => string,
  ): Block[] => {
    const text = say(namesOf(those.map(({ symbol }) => symbol)));
    return those.length === 0 ? [] : [{ kind: 'note', tone, text }];
  };
  const spoiled = new Map<string, string[]>();
  for (const { book, reason } of books)
    if (reason) spoiled.set(reason, [...(spoiled.get(reason) ?? []), book]);
  return [
    ...warning(
      'unknown',
      factors.filter(({ days }) => days === 0),
      (names) =>
        `No data in this period for ${names}. What has none stands still, so these figures leave out its gain or loss.`,
    ),
    ...[...spoiled].map(([reason, paths]): Block => {
      return {
        kind: 'note',
        tone: 'unknown',
        text: `No figures for ${namesOf(paths)}: ${reason}.`,
      };
    }),
    ...warning(
      'warning',
      factors.filter(({ days, gaps }) => days > 0 && gaps.length > 0),
      (names) => `Some days have no data for ${names}. The table of moves says which.`,
    ),
    ...warning(
      'warning',
      factors.filter(({ standIn }) => standIn),
      (names) => `A proxy's returns stand in for ${names}, one for one, with no specific risk.`,
    ),
    ...warning(
      'warning',
      factors.filter(({ borrowed }) => borrowed && borrowed.source !== 'shipped'),
      (names) => `Moves are inferred for ${names}. The table of moves says from what.`,
    ),
  ];
}

export function movesTable({ factors }: RehearsalOutcome): Block {
  const level = (value: number | null): PageCell =>
    cell.figure(value, value === null ? 'n/a' : LEVEL.format(value));
  return {
    kind: 'table',
    name: 'moves',
    title: 'The moves of the factors held',
    answer: 'Move',
    head: ['Factor', 'Returns', 'Today', 'At the end', 'Move', 'Days', 'Missing', 'Taken from'],
    rows: factors.map((factor) => [
      ...[factor.symbol, factor.returns, level(factor.today), level(factor.end), moveOf(factor)],
      ...[cell.count(factor.days), missingOf(factor), sourceOf(factor)],
    ]),
  };
}

export function rehearsalNotes(outcome: RehearsalOutcome): string[] {
  const { factors, expiries, books, ignored } = outcome;
  const fixed = [...new Set(books.flatMap(({ constants }) => constants))];
  const shipped = factors.filter((f) => f.borrowed?.source === 'shipped').map((f) => f.symbol);
  const notes = [
    ...factors.map(({ symbol, crossing }) => {
      if (!crossing) return undefined;
      return crossing.isFloored
        ? `${symbol} would fall to nothing on ${crossing.on}, and is kept at or above 1% of today's level`
        : `${symbol} goes below zero on ${crossing.on}`;
    }),
    expiries.length > 0 &&
      `So that the book stays today's, ${namesOf([...new Set(expiries.map(({ symbol }) => symbol))])} rolled at expiry, at no cost`,
    shipped.length > 0 &&
      `The moves of ${namesOf(shipped)} are from the history that comes with Tailrace`,
    fixed.length > 0 &&
      `The rate, spread or implied volatility of ${namesOf(fixed)} is a constant, so it does not move as it would in a crisis`,
    ignored > 0 &&
      `Only prices are taken from the feeds, which leaves out ${plural(ignored, 'event')}`,
  ];
  return notes.filter((note) => typeof note === 'string');
}

/** CSV gets a fraction, or for absolute returns the change in level. */
function moveOf({ kind, returns, today, end }: RehearsedFactor): PageCell {
  if (end === null) return cell.percent(null);
  const move = returns === 'absolute' ? end - today : end / today - 1;
  const inUnits = isInPercent(kind) ? `${count(100 * move)}bp` : LEVEL.format(move);
  return cell.figure(
    move,
    `${move > 0 ? '+' : ''}${returns === 'absolute' ? inUnits : percent(move)}`,
  );
}

function missingOf({ days, gaps }: RehearsedFactor): PageCell {
  if (days === 0) return cell.toned('all', 'unknown');
  return gaps.map(({ from, to }) => (from === to ? from : `${from} to ${to}`)).join(', ');
}

function sourceOf({ standIn, borrowed }: RehearsedFactor): PageCell {
  const until = (standIn ?? borrowed)?.until;
  const source = standIn
    ? `proxy ${standIn.proxy}`
    : borrowed && `${borrowed.source === 'shipped' ? 'shipped' : 'inferred:'} ${borrowed.via}`;
  return until ? `${source} to ${until}` : (source ?? '');
}
