import type { CloseEvent, Day } from '@tailrace/events';
import type { Draft, Refusal } from './draft.ts';
import { checkPrices } from './plausible-prices.ts';
import { quoteVectors } from './pnl-vectors.ts';
import { lapseSuspects } from './suspects.ts';
import { isHolidayRepeat, takePrice } from './ticks.ts';

/** Closes the open day and opens the next. A date on which nothing was quoted is not a day. */
export function closeDay(draft: Draft): void {
  const { market, catalogue } = draft.state;
  lapseSuspects(draft);
  draft.settle();
  if (market.isQuotedToday) {
    quoteVectors(draft);
    draft.add({ kind: 'close' });
  }
  openDay(draft, catalogue.calendar.dayAfter(market.openDay!.date));
}

export function openDay(draft: Draft, day: Day): void {
  const previous = draft.state.catalogue.calendar.dayBefore(day.date);
  draft.add({ kind: 'open', day: { ...day, previous }, time: draft.time });
}

export function decideClose(draft: Draft, event: CloseEvent): Refusal | undefined {
  const { market, catalogue } = draft.state;
  const { date, prices } = event;
  const refuse = (reason: string): Refusal => ({ code: 'invalid-close', reason });

  if (!catalogue.calendar.isDay(date)) {
    return refuse(`${date} is a weekend, and the desk closes on weekdays only`);
  }
  if (market.openDay && date < market.openDay.date) {
    const differing = prices.find(
      ([symbol, price]) => market.recordedClose(symbol, date) !== price,
    );
    if (!differing) return undefined;
    return refuse(`${date} has closed already; correct ${differing[0]} with a history event`);
  }
  if (date !== catalogue.calendar.dayAt(draft.time).date) {
    return refuse(`${date} has not begun, so it cannot close`);
  }

  const refusal = checkPrices(draft, prices);
  if (refusal) return refusal;
  for (const [symbol, price] of prices) {
    if (market.factors.get(symbol)?.suspect) draft.add({ kind: 'suspect', symbol });
    if (!isHolidayRepeat(draft, symbol, price, catalogue.calendar.closeTime(date)))
      takePrice(draft, symbol, price, draft.time);
  }
  closeDay(draft);
  return undefined;
}
