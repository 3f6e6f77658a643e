import { limitKey } from '@tailrace/limits';
import { expect, test } from 'vitest';
import { DeliveryLedger } from './ledger.ts';
import { UNSEEN } from './standing.ts';
import { limitOn } from './testing/events.ts';
import { eventually, startReceiver } from './testing/receiver.ts';
import { openLog, publish, startNotifier, temporaryFolder } from './testing/rig.ts';
import { NOTIFIER_TOPICS } from './topics.ts';

test('a restart sends what is owed, after its back-off, and nothing twice', async () => {
  const folder = temporaryFolder();
  const hook = await startReceiver(({ body }) => (body.book === 'rates' ? 500 : 200));
  const targets = { hook: { url: hook.url, retry: { first: '1s' } } };
  const [rates, fx] = [limitOn('rates'), limitOn('fx')];
  const owed = [rates.alert('breach'), rates.alert('ok')];
  const sent = [fx.alert('breach'), fx.alert('ok')];

  let log = await openLog(folder);
  const first = await startNotifier(log, targets);
  await publish(log, ...owed, ...sent);
  await eventually(() => expect(hook.taken).toEqual(sent));
  await first.stop();
  await log.close();

  hook.answer = () => 200;
  log = await openLog(folder);
  // Risk restarts too, and repeats itself.
  const whileDown = rates.alert('warning');
  await publish(log, ...owed, ...sent, whileDown);
  await startNotifier(log, targets);
  await eventually(() => expect(hook.taken).toEqual([...sent, ...owed, whileDown]));

  const [failed, retried] = hook.requests.filter(({ body }) => body.id === owed[0]!.id).slice(-2);
  expect(retried!.at - failed!.at).toBeGreaterThanOrEqual(800);
  expect(retried!.headers['webhook-id']).toBe(failed!.headers['webhook-id']);
});

test('wherever a crash cuts the writes, nothing is lost or reordered', async () => {
  const [a, b] = [limitOn('a'), limitOn('b')];
  const events = [a, b].flatMap(({ alert, acknowledged }) => [
    alert('warning'),
    alert('breach'),
    acknowledged(),
    alert('ok'),
  ]);
  const wanted = events.filter(({ state }) => state !== 'warning');

  // Six deliveries make six writes, after the first cursor.
  for (let writesLeft = 1; writesLeft <= 6; writesLeft++) {
    const [log, hook] = [await openLog(), await startReceiver()];
    const targets = { hook: { url: hook.url, states: 'breach' } };
    const append = log.append.bind(log);
    let left = writesLeft;
    log.append = (topic, partition, records) =>
      topic === 'deliveries' && left-- <= 0
        ? Promise.reject(new Error('Crash'))
        : append(topic, partition, records);
    const { ended } = await startNotifier(log, targets);
    await publish(log, ...events);
    await expect(ended()).rejects.toThrow('Crash');

    log.append = append;
    const { stop } = await startNotifier(log, targets);
    for (const book of ['a', 'b']) {
      await eventually(() => {
        const taken = hook.taken.filter((event) => event.book === book);
        const once = taken.filter(({ id }, i) => id !== taken[i - 1]?.id);
        expect(once).toEqual(wanted.filter((event) => event.book === book));
      });
    }
    await stop();
  }
});

test('a new target gets the open incidents, and none of the history', async () => {
  const [log, hook] = [await openLog(), await startReceiver()];
  const [over, open] = [limitOn('fx'), limitOn('rates')];
  const history = [over.change(), over.alert('breach'), over.alert('ok'), open.alert('warning')];
  const current = [open.alert('breach'), open.acknowledged()];
  await publish(log, ...history, ...current);
  const targets = { hook: { url: hook.url, changes: true } };
  const { stop } = await startNotifier(log, targets);
  await eventually(() => expect(hook.taken).toEqual(current));
  await stop();

  await startNotifier(log, targets);
  const later = [open.alert('ok'), over.alert('warning')];
  await publish(log, ...history, ...later);
  await eventually(() => expect(hook.taken).toHaveLength(4));
  expect(hook.taken.slice(2)).toEqual(expect.arrayContaining(later));
});

test('new filters bring in open incidents, and leave none without its end', async () => {
  const [log, hook] = [await openLog(), await startReceiver()];
  const [fx, rates] = [limitOn('fx'), limitOn('rates')];
  const events = [rates.alert('breach'), fx.alert('breach'), fx.alert('ok')] as const;
  const { stop } = await startNotifier(log, { hook: { url: hook.url, books: 'fx' } });
  await publish(log, events[0], events[1]);
  await eventually(() => expect(hook.taken).toHaveLength(1));
  await stop();

  await startNotifier(log, { hook: { url: hook.url, books: 'rates' } });
  await eventually(() => expect(hook.taken).toHaveLength(2));
  await publish(log, events[2]);
  await eventually(() => expect(hook.taken).toEqual([events[1], events[0], events[2]]));
});

test('progress that was stored before rests and ended alerts were kept is read', async () => {
  const [log, hook] = [await openLog(), await startReceiver()];
  const { alert } = limitOn();
  const [breach, ok] = [alert('breach'), alert('ok')];
  await publish(log, breach, ok);
  await log.ensure(NOTIFIER_TOPICS);
  const seen = { alert: { frame: 1, ids: [breach.id] } };
  const lane = {
    standing: { seen, incident: { alert: breach }, isTold: true },
    retry: { event: ok.id, attempts: 2, refusals: 0, dueAtMs: 0 },
  };
  const cursor = (await log.bounds('alerts')).map(() => 0);
  const stored = (key: string | null, value: object) => ({
    key: JSON.stringify(['hook', key]),
    value: Buffer.from(JSON.stringify({ format: 1, value })),
  });
  await log.append('deliveries', 0, [
    stored(limitKey('firm-var', breach), lane),
    stored(null, cursor),
  ]);

  await startNotifier(log, { hook: { format: 'alertmanager', url: `${hook.url}/api/v2/alerts` } });
  await eventually(() => expect(hook.taken).toMatchObject([[{ labels: { state: 'breach' } }]]));
  expect(Date.parse(hook.taken[0][0].endsAt)).toBeLessThan(Date.now());
});

test('one notifier delivers, and its standby carries on from there', async () => {
  const [log, hook] = [await openLog(), await startReceiver()];
  const targets = { hook: { url: hook.url } };
  const [active, standby] = [await startNotifier(log, targets), await startNotifier(log, targets)];
  expect(standby.infos()).toEqual(['Standing by: another notifier is active']);
  const { alert } = limitOn();
  const events = [alert('breach'), alert('ok')];
  await publish(log, events[0]!);
  await eventually(() => expect(hook.taken).toHaveLength(1));
  await active.stop();
  await publish(log, events[1]!);
  await eventually(() => expect(hook.taken).toEqual(events));
});

test('alerts that expired unsent are reported, and the later ones still go', async () => {
  const [log, hook] = [await openLog(), await startReceiver()];
  const targets = { hook: { url: hook.url } };
  await (await startNotifier(log, targets)).stop();
  const { alert } = limitOn();
  // Enough to fill a segment, which is the least that the log drops.
  for (let i = 0; i < 6; i++) await publish(log, alert('unknown', { reason: 'x'.repeat(200_000) }));
  const kept = alert('breach');
  await publish(log, kept);
  await log.trim('alerts', 0, 6);

  const { errors } = await startNotifier(log, targets);
  await eventually(() => expect(hook.taken).toEqual([kept]));
  expect(errors()).toEqual([expect.stringContaining('Alerts left the log')]);
});

test("a deposed notifier's late write is overwritten", async () => {
  const log = await openLog();
  await log.ensure(NOTIFIER_TOPICS);
  const [deposed, active] = [await DeliveryLedger.load(log), await DeliveryLedger.load(log)];
  const current = { standing: { ...UNSEEN, isTold: true } };
  await active.save('hook', [['lane', current]], [7]);
  expect(await active.overwriteRivals()).toBe(false);

  await deposed.save('hook', [['lane', { standing: UNSEEN }]]);
  expect(await active.overwriteRivals()).toBe(true);
  expect(await active.overwriteRivals()).toBe(false);
  expect((await DeliveryLedger.load(log)).progressOf('hook')).toEqual({
    cursor: [7],
    lanes: new Map([['lane', current]]),
  });
});
