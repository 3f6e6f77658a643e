// Trades and position statements.
import { isoTime, type PositionEvent, type PositionsEvent, type Trade } from '@tailrace/events';
import type { BookedTrade } from '../frame.ts';
import { TRADE_MEMORY_CLOSES } from '../state/ledger.ts';
import type { Draft, Refusal } from './draft.ts';

export function decideTrade(draft: Draft, event: Trade, time: number): Refusal | undefined {
  const { id, version, book, symbol, price, cancelled } = event;
  const dated = event.time !== undefined;
  const quantity = cancelled ? 0 : event.quantity;
  const trade: BookedTrade = { id, version, book, symbol, quantity, price, time, dated };

  const known = draft.state.ledger.trades.get(id)?.trade;
  if (known && version <= known.version) {
    if (version < known.version || hasSameTerms(known, trade)) return undefined;
    const reason =
      `trade ${id} is already booked as ${known.quantity} ${known.symbol} in ${known.book}; ` +
      `send version ${known.version + 1} to amend or cancel it`;
    return { code: 'conflicting-trade', reason };
  }

  const refusal =
    dated && !known ? (checkAge(draft, time) ?? checkAfterSeed(draft, time)) : undefined;
  if (!refusal) draft.add({ kind: 'trade', trade });
  return refusal;
}

export function decidePositions(
  draft: Draft,
  event: PositionEvent | PositionsEvent,
  time: number,
): Refusal | undefined {
  const { book } = event;
  const whole = event.type === 'positions';
  if (time < draft.state.ledger.setAt(book, whole ? undefined : event.symbol)) return undefined;
  const refusal = event.time === undefined ? undefined : checkAge(draft, time);
  if (refusal) return refusal;
  const holdings = whole ? event.holdings : [[event.symbol, event.quantity] as const];
  draft.add({ kind: 'position', book, holdings, whole, time });
  return undefined;
}

function hasSameTerms(a: BookedTrade, b: BookedTrade): boolean {
  return (['book', 'symbol', 'quantity', 'price'] as const).every((term) => a[term] === b[term]);
}

function checkAge({ state }: Draft, time: number): Refusal | undefined {
  const { forgottenUpTo = -Infinity } = state.ledger;
  if (time > forgottenUpTo) return undefined;
  const reason =
    `it is dated more than ${TRADE_MEMORY_CLOSES} closes ago, too far back to tell from a repeat; ` +
    'if the holding is wrong, send a position dated now';
  return { code: 'too-old', reason };
}

function checkAfterSeed({ state }: Draft, time: number): Refusal | undefined {
  if (state.seededAt === undefined || time > state.seededAt) return undefined;
  const reason =
    `the desk file's positions stand as of ${isoTime(state.seededAt)}, and are taken to include ` +
    'this trade; if they do not, send it with a later time';
  return { code: 'too-old', reason };
}
