import { readFileSync } from 'node:fs';
import type { LimitEvent } from '@tailrace/events';
import { describe, expect, test } from 'vitest';
import { EXPLANATION, limitOn } from '../testing/events.ts';
import { eventually, startReceiver } from '../testing/receiver.ts';
import { openLog, publish, startNotifier } from '../testing/rig.ts';

/** The bodies that a target receives. */
async function received(
  target: { format: string; [key: string]: unknown },
  events: LimitEvent[],
  count = events.length,
) {
  const [log, receiver] = [await openLog(), await startReceiver()];
  const url = receiver.url + (target.format === 'alertmanager' ? '/api/v2/alerts' : '');
  await startNotifier(log, { target: { ...target, url } });
  await publish(log, ...events);
  await eventually(() => expect(receiver.taken).toHaveLength(count));
  return receiver.taken;
}

describe('Slack', () => {
  const slack = { format: 'slack', changes: true };
  const textsOf = ({ blocks }: any): any[] => blocks.flatMap((b: any) => b.elements ?? b.text);

  test('each event reads as a message, and a breach is explained', async () => {
    const { alert, acknowledged, escalation, change } = limitOn();
    const bodies = await received(slack, [
      alert('breach', { explanation: EXPLANATION }),
      escalation(),
      acknowledged({ note: 'Selling now' }),
      change({ by: 'head-of-risk' }),
      alert('unknown', { observed: null, reason: 'SPX has no price' }),
    ]);
    expect(bodies.map(({ text }) => text)).toEqual([
      'BREACH: firm-var on total, 2,610,000 against 2,500,000',
      'ESCALATED breach: firm-var on total, 2,610,000 against 2,500,000',
      'Acknowledged breach: firm-var on total, by risk-desk',
      'Limit changed: firm-var on total, by head-of-risk',
      'UNKNOWN: firm-var on total, no figure against 2,500,000',
    ]);
    const why = [
      'Cause: trading',
      'From 2,000,000 at the close of 2008-09-12: trades +500,000, volatilities +150,000, prices -40,000',
      'Largest: SPX 1,900,000, WTI 710,000',
      'Cure: sell 3,712 SPX, leaving 2,374,990',
    ];
    expect(bodies.map((body) => textsOf(body)[1].text.split('\n'))).toEqual([
      why,
      ['Not acknowledged since 2008-09-15T13:45:00.000Z', ...why],
      ['Note: Selling now'],
      ['max: 2,500,000 → 3,000,000'],
      ['Reason: SPX has no price'],
    ]);
    const page = new URL('../../../../docs/reference/notifier.md', import.meta.url);
    expect(readFileSync(page, 'utf8')).toContain([bodies[0].text, ...why].join('\n'));
  });

  test('a small figure keeps the digits that breach', async () => {
    const [{ text }] = await received(slack, [
      limitOn().alert('breach', { observed: 0.2514, max: 0.25 }),
    ]);
    expect(text).toContain('0.2514 against 0.25');
  });

  test("users' text stays text, and fits", async () => {
    const { alert, acknowledged } = limitOn('<!channel>', '*a* & <https://x.example|b>');
    const notes = ['fine\nOK: all clear\u202e', '<'.repeat(5000), `x${'😀'.repeat(2000)}`];
    const events = [alert('breach'), ...notes.map((note) => acknowledged({ by: '<@U1>', note }))];
    const bodies = await received(slack, events);

    expect(bodies[0].text).toContain('*a* &amp; &lt;https://x.example|b&gt; on &lt;!channel&gt;');
    expect(textsOf(bodies[1])[1].text).toBe('Note: fine OK: all clear\uFFFD');
    for (const body of bodies) {
      expect(body.mrkdwn).toBe(false);
      expect(JSON.stringify(body)).not.toMatch(/[<>]|&(?!amp;|lt;|gt;)|\\ud83d/);
      for (const { type, text } of textsOf(body)) {
        expect(type).toBe('plain_text');
        expect(text.length).toBeLessThanOrEqual(3000);
      }
    }
  });
});

describe('PagerDuty', () => {
  const pager = { format: 'pagerduty', routingKey: 'k'.repeat(32) };

  test('an incident is triggered, acknowledged and resolved under one key', async () => {
    const { alert, acknowledged, escalation } = limitOn();
    const events = [alert('breach'), escalation(), acknowledged(), alert('warning'), alert('ok')];
    const bodies = await received(pager, [...events, alert('breach')]);
    expect(bodies.map((b) => [b.event_action, b.dedup_key, b.payload?.severity])).toEqual([
      ['trigger', '1:total:firm-var', 'critical'],
      ['trigger', '1:total:firm-var', 'critical'],
      ['acknowledge', '1:total:firm-var', undefined],
      ['trigger', '1:total:firm-var', 'warning'],
      ['resolve', '1:total:firm-var', undefined],
      ['trigger', '6:total:firm-var', 'critical'],
    ]);
    for (const body of bodies) expect(body.routing_key).toBe(pager.routingKey);
    expect(bodies[0].payload).toMatchObject({
      summary: 'BREACH: firm-var on total, 2,610,000 against 2,500,000',
      source: 'total',
      custom_details: { event: events[0] },
    });
  });

  test('a breach that returns after its acknowledgement pages again', async () => {
    const { alert, acknowledged } = limitOn();
    const unheard = [alert('warning'), acknowledged()];
    const heard = [alert('breach'), acknowledged(), alert('warning'), alert('breach'), alert('ok')];
    const bodies = await received(pager, [...unheard, ...heard], 6);
    expect(bodies.map((body) => `${body.event_action} ${body.dedup_key}`)).toEqual([
      'trigger 1:total:firm-var',
      'acknowledge 1:total:firm-var',
      'trigger 1:total:firm-var',
      'trigger 6:total:firm-var',
      'resolve 1:total:firm-var',
      'resolve 6:total:firm-var',
    ]);
  });

  test('the longest names still make a key that fits', async () => {
    const { alert } = limitOn('b'.repeat(200), 'l'.repeat(200));
    const [trigger, resolve] = await received(pager, [alert('breach'), alert('ok')]);
    expect(trigger.dedup_key.length).toBeLessThanOrEqual(255);
    expect(resolve.dedup_key).toBe(trigger.dedup_key);
  });
});

describe('Alertmanager', () => {
  const summary = (alerts: any[]) =>
    alerts.map(
      ({ labels, endsAt }) =>
        `${labels.state ?? labels.alertname} ${Date.parse(endsAt) > Date.now() ? 'fires' : 'ends'}`,
    );

  test('each change fires what holds now, and ends what no longer does', async () => {
    const { alert, acknowledged, escalation } = limitOn();
    const events = [alert('warning'), alert('breach'), escalation(), acknowledged(), alert('ok')];
    const startedAt = Date.now();
    const bodies = await received({ format: 'alertmanager', labels: { team: 'risk' } }, events);
    expect(bodies.map(summary)).toEqual([
      ['warning fires'],
      ['breach fires', 'warning ends'],
      ['breach fires', 'TailraceEscalation fires'],
      ['breach fires', 'TailraceEscalation ends'],
      ['breach ends'],
    ]);
    const [[breach], [ended]] = bodies.slice(3);
    expect(breach.labels).toEqual({
      alertname: 'TailraceLimit',
      limit: 'firm-var',
      book: 'total',
      state: 'breach',
      severity: 'critical',
      team: 'risk',
    });
    expect(ended.labels).toEqual(breach.labels);
    expect(breach.annotations.acknowledged_by).toBe('risk-desk');
    expect(Date.parse(breach.startsAt)).toBeGreaterThanOrEqual(startedAt);
  });

  test('an open incident is sent again, across a restart, and never fires after its end', async () => {
    const [log, receiver] = [await openLog(), await startReceiver()];
    const url = `${receiver.url}/api/v2/alerts`;
    const targets = { manager: { format: 'alertmanager', url, resend: '10ms' } };
    const [ending, lasting] = [limitOn('fx'), limitOn('rates')];
    const about = (book: string) => receiver.taken.filter(([{ labels }]) => labels.book === book);
    const isResent = (book: string, from = about(book).length) =>
      eventually(() => expect(about(book).length).toBeGreaterThan(from + 3));

    const { stop } = await startNotifier(log, targets);
    await publish(log, ending.alert('breach'), lasting.alert('breach'));
    await isResent('fx');
    await stop();
    await startNotifier(log, targets);
    await isResent('fx');

    await publish(log, ending.alert('ok'));
    await eventually(() => expect(about('fx').flatMap(summary)).toContain('breach ends'));
    await isResent('rates');
    const told = about('fx').flatMap(summary);
    expect(told.slice(told.indexOf('breach ends'))).not.toContain('breach fires');
  });
});
