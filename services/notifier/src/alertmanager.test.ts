import { beforeAll, describe, expect, test } from 'vitest';
import { DeliveryLedger } from './ledger.ts';
import { hasAlertmanager, startAlertmanager } from './testing/alertmanager.ts';
import { limitOn } from './testing/events.ts';
import { eventually, startReceiver } from './testing/receiver.ts';
import { openLog, publish, skewClock, startNotifier } from './testing/rig.ts';

describe.skipIf(!hasAlertmanager)('with a real Alertmanager', () => {
  let url: string;
  beforeAll(async () => {
    const alertmanager = await startAlertmanager();
    url = alertmanager.url;
    return alertmanager.stop;
  }, 60_000);

  const firing = async (book: string) => {
    const alerts = (await (await fetch(url)).json()) as any[];
    return alerts.filter(({ labels }) => labels.book === book);
  };
  const fires = (book: string, ...names: string[]) =>
    eventually(async () => {
      const found = (await firing(book)).map(({ labels }) => labels.state ?? labels.alertname);
      expect(found.sort()).toEqual(names);
    });

  test.for([50, 45_000, -45_000])(
    'with our clock %i ms ahead, a cured breach ends at once, and the next fires',
    async (aheadMs) => {
      skewClock(aheadMs);
      const [log, book] = [await openLog(), `skew${aheadMs}`];
      await startNotifier(log, { manager: { format: 'alertmanager', url, resend: '1h' } });
      const { alert, escalation } = limitOn(book);
      await publish(log, alert('warning'), alert('breach'), escalation());
      await fires(book, 'TailraceEscalation', 'breach');
      await publish(log, alert('ok'));
      await fires(book);
      await publish(log, alert('breach'));
      await fires(book, 'breach');
    },
  );

  test('an end that is lost is sent again after a restart, and spares the next breach', async () => {
    const [log, lossy] = [await openLog(), await startReceiver()];
    const to = (url: string) => ({ manager: { format: 'alertmanager', url, resend: '20ms' } });
    const { alert } = limitOn('lost');
    const first = await startNotifier(log, to(url));
    await publish(log, alert('breach'));
    await fires('lost', 'breach');
    await first.stop();

    // The end is answered with a 200, and never reaches Alertmanager.
    const second = await startNotifier(log, to(`${lossy.url}/api/v2/alerts`));
    await publish(log, alert('ok'));
    await eventually(() => expect(second.lines.map(({ msg }) => msg)).toContain('Delivered'));
    await second.stop();
    await fires('lost', 'breach');

    await startNotifier(log, to(url));
    await fires('lost');
    await publish(log, alert('breach'));
    await fires('lost', 'breach');
    const [{ updatedAt }] = await firing('lost');
    await eventually(async () => {
      const [resent] = await firing('lost');
      expect(Date.parse(resent.updatedAt)).toBeGreaterThan(Date.parse(updatedAt));
    });
  });

  test('150 breaches at once all fire, and all end', async () => {
    const log = await openLog();
    await startNotifier(log, { manager: { format: 'alertmanager', url } });
    const limits = Array.from({ length: 150 }, (_, i) => limitOn('many', `limit-${i}`));
    await publish(log, ...limits.map(({ alert }) => alert('breach')));
    await fires('many', ...limits.map(() => 'breach'));
    await publish(log, ...limits.map(({ alert }) => alert('ok')));
    await fires('many');
  });
});

test('an end is sent again for five minutes, and then forgotten', async () => {
  const clock = skewClock(0);
  const [log, hook] = [await openLog(), await startReceiver()];
  const url = `${hook.url}/api/v2/alerts`;
  await startNotifier(log, { manager: { format: 'alertmanager', url, resend: '10ms' } });
  const [cured, lasting] = [limitOn('fx'), limitOn('rates')];
  const about = (book: string) => hook.taken.flat().filter(({ labels }) => labels.book === book);
  const isResent = (book: string, from = about(book).length) =>
    eventually(() => expect(about(book).length).toBeGreaterThan(from + 3));
  await publish(log, lasting.alert('breach'), cured.alert('breach'), cured.alert('ok'));
  await isResent('fx');
  clock.aheadMs = 240_000;
  await isResent('fx');

  clock.aheadMs = 300_000;
  await eventually(async () => {
    const { lanes } = (await DeliveryLedger.load(log)).progressOf('manager');
    expect([...lanes.values()].flatMap(({ ended = [] }) => ended)).toEqual([]);
  });
  const sent = about('fx').length;
  await isResent('rates');
  expect(about('fx')).toHaveLength(sent);
});
