import { join } from 'node:path';
import { outputEvent } from '@tailrace/events';
import { timeline } from '@tailrace/importers';
import { Pipeline } from '@tailrace/monitor';
import { datesToRead, Rehearsal, ShippedHistory } from '@tailrace/replay';
import { deskOf } from '../../testing/desk.ts';
import { folderWith, jsonLines } from '../../testing/files.ts';
import type { Prices } from '../../testing/history.ts';

/** From the last close of `prices`. `feed` holds events from the period, and `shipped` stands for the sample's prices. */
export async function rehearse(
  desk: object,
  prices: Prices,
  [from, to]: [string, string],
  feed?: object[],
  { shipped, ...sources }: { shipped?: Prices; markets?: [string, string][]; crisis?: string } = {},
) {
  const opened = deskOf(desk, prices);
  const feeds = feed ? [join(folderWith({ 'feed.jsonl': jsonLines(feed) }), 'feed.jsonl')] : [];
  const steps = timeline(opened, feeds, datesToRead({ from, to }));
  const history = shipped && timeline(deskOf({}, shipped), [], datesToRead({ from, to }));
  const rehearsal = new Rehearsal(
    new Pipeline(opened, { atClose: true }),
    steps,
    { from, to },
    {
      ...sources,
      shipped: history && new ShippedHistory(history, opened.calendar),
    },
  );
  const events: any[] = [];
  for await (const each of rehearsal.run()) events.push(...each.map((e) => outputEvent.parse(e)));

  const outcome = rehearsal.outcome();
  return {
    events,
    outcome,
    book: (path = 'total') => outcome.books.find(({ book }) => book === path)!,
    limit: (id: string) => outcome.limits.find(({ limit }) => limit === id)!,
    factor: (name: string) => outcome.factors.find(({ symbol }) => symbol === name)!,
  };
}

/** Overwrites a symbol's closes from a date on. */
export function setCloses(prices: Prices, symbol: string, date: string, closes: (number | null)[]) {
  prices.closes[symbol]!.splice(prices.dates.indexOf(date), closes.length, ...closes);
}
