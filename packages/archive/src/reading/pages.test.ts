import type { AlertEvent, LimitEvent } from '@tailrace/events';
import { LimitHistory } from '@tailrace/limits';
import { expect, test } from 'vitest';
import { alert, change, DAY, HOUR, Rig, seeded, START } from '../testing/rig.ts';
import type { ListPage } from './pages.ts';

const timeOf = ({ time }: { time: string }) => Date.parse(time);

/** Incidents on five books, some of minutes and some of weeks, several to a frame. */
function alertsOver(days: number, seed: number) {
  const random = seeded(seed);
  const [events, open] = [[] as LimitEvent[], new Map<string, AlertEvent>()];
  for (let time = START + HOUR; time < START + days * DAY; time += 4 * HOUR) {
    for (const [book, chance] of Object.entries({ a: 0.02, b: 0.05, c: 0.2, d: 0.5, e: 0.5 })) {
      if (random() > chance) continue;
      const opener = open.get(book);
      const event = alert(book, time, opener ? 'ok' : 'breach', opener);
      if (opener && random() < 0.3) {
        const id = `${event.id}:acknowledged:0`;
        events.push({ ...event, type: 'acknowledged', id, state: 'breach', by: 'ana' });
        continue;
      }
      events.push(event);
      if (!open.delete(book)) open.set(book, event);
    }
  }
  return events;
}

async function everyPage<T>(ask: (before?: string) => Promise<ListPage<T>>) {
  const all: T[] = [];
  for (let page = await ask(); ; page = await ask(page.next)) {
    all.push(...page.items);
    if (page.next === undefined) return all;
  }
}

test('pages of alerts and of whole incidents add up to what one pass over the log gives', async () => {
  const events = alertsOver(40, 1);
  // The first was dropped from the log before there was an archive, and the last are still only there.
  const [stored, tail] = [events.slice(1, -9), events.slice(-12)];
  const rig = new Rig();
  for (let start = 0; start < stored.length; start += 11) {
    const alerts = stored.slice(start, start + 11);
    rig.commit(timeOf(alerts.at(-1)!), { alerts });
    if (start < stored.length - 60) rig.tidy();
  }
  const history = new LimitHistory();
  for (const event of events.slice(1)) history.add(event);
  const incidents = history.incidents();
  const lasted = incidents.map(({ opened, closed }) => Date.parse(closed!) - Date.parse(opened));
  expect(lasted.some((ms) => ms > 7 * DAY)).toBe(true);

  const random = seeded(2);
  await rig.reader.read(async (view) => {
    for (let trial = 0; trial < 16; trial++) {
      const from = trial === 0 ? 0 : START + Math.round(random() * 40 * DAY);
      const to = trial === 0 ? Infinity : from + Math.round(random() ** 3 * 20 * DAY);
      const keep = ({ book }: { book: string }) => trial % 2 === 0 || book !== 'd';
      const query = { from, to, keep, count: trial === 0 ? 25 : 1 + (trial % 7) };
      expect(await everyPage((before) => view.incidents({ ...query, before }, tail))).toEqual(
        incidents.filter(
          (each) =>
            keep(each) && Date.parse(each.opened) <= to && !(Date.parse(each.closed!) < from),
        ),
      );
      expect(await everyPage((before) => view.alerts({ ...query, before }, tail))).toEqual(
        events
          .slice(1)
          .filter((each) => keep(each) && timeOf(each) >= from && timeOf(each) <= to)
          .reverse(),
      );
    }
  });
});

test('the changes of one frame come newest first, however many there are', async () => {
  const changes = Array.from({ length: 12 }, (_, place) => change(START + HOUR, place));
  const rig = new Rig();
  rig.commit(START + HOUR, { changes });
  const all = await rig.reader.read((view) =>
    everyPage((before) => view.changes({ count: 5, before })),
  );
  expect(all).toEqual(changes.toReversed());
});
