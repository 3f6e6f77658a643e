// An acknowledged input is applied or rejected exactly once.
import type { Frame } from '@tailrace/state';
import type { Entry, Ledger } from './ledger.ts';
import { same } from './same.ts';
import { isTracer } from './workload.ts';

const tradeKey = ({ id, version }: any) => `${id} version ${version}`;

/** Returns the records that count, as lists of events: the acknowledged, and any other that got in. */
export function checkInputs(ledger: Ledger, frames: readonly Frame[]) {
  const changes = frames.flatMap((frame) => frame.changes);
  const booked = countsOf(
    changes.flatMap((change) => (change.kind === 'trade' ? tradeKey(change.trade) : [])),
  );
  const hasGotIn = (entry: Entry) =>
    entry.receipts.length > 0 || tradesIn(entry).some((key) => booked.has(key));
  const counted = ledger.entries.filter(hasGotIn);
  same(booked, countsOf(counted.flatMap(tradesIn)), 'each trade is booked once');

  const sent = new Set(
    counted.flatMap(({ events }) =>
      events.map(({ symbol, price, time }) => [symbol, price, time].join()),
    ),
  );
  const quoted = changes.flatMap((change) => (change.kind === 'quotes' ? change.quotes : []));
  const invented = quoted.filter((quote) => !sent.has(quote.slice(0, 3).join()));
  same(invented, [], 'each price is one that was sent');

  checkRejections(ledger, frames);
  // Every position event is true, so the references need only the trades.
  const counts = ({ type }: any) => type !== 'close' && type !== 'position';
  return counted.map(({ events }) => events.filter(counts));
}

/** A record that was sent again is in the log twice, and each copy is rejected under its receipt. */
function checkRejections(ledger: Ledger, frames: readonly Frame[]) {
  const rejections = frames.flatMap((frame) => frame.rejections);
  const places = countsOf(rejections.map(({ source }) => JSON.stringify(source)));
  const repeated = [...places].filter(([, count]) => count > 1);
  same(repeated, [], 'nothing is rejected twice');

  const byReceipt = countsOf(rejections.map(({ source }) => String(source.receipt)));
  for (const { receipts, faults } of ledger.entries) {
    for (const receipt of receipts)
      same(
        byReceipt.get(receipt) ?? 0,
        faults,
        `each fault of ${receipt} is rejected, and no more`,
      );
  }
}

function tradesIn({ events }: Entry) {
  return events.filter((event) => event.type === 'trade' && !isTracer(event)).map(tradeKey);
}

function countsOf(keys: readonly string[]) {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}
