import { expect, test } from 'vitest';
import { eventually } from './testing/command.ts';
import { Rig } from './testing/rig.ts';
import { afterTickOfA, atHour, normalVar, TWO_SHARES } from './testing/two-shares.ts';

test('the gateway answers questions from the latest frame, and keeps score across a restart', async (context) => {
  const rig = new Rig(context);
  const flags = [rig.desk(TWO_SHARES), '--clock', 'event', '--data', `${rig.folder}/data`];
  const server = await rig.serve(...flags).ready();
  const whatIf = (body: unknown) =>
    server.get('/v1/what-if', { method: 'POST', body: JSON.stringify(body) });
  const trades = [{ book: 'alpha', symbol: 'A', quantity: 50 }];
  expect(await whatIf({ trades })).toMatchObject({ status: 200, body: { pass: true } });

  await server.send({ type: 'tick', symbol: 'A', price: 103, time: atHour(12) });
  await server.shows({ value: 15_300 });
  const { body: answer } = await whatIf({ trades });
  const [id] = Object.keys(answer.books[0].after.measures);
  expect(answer.books[0].after.measures[id!].var).toBeCloseTo(
    normalVar(afterTickOfA(103, 12), 15_450, 5000),
    6,
  );
  const command = await rig.run('what-if', '--url', server.url, '--trade', 'alpha,A,50', '--json');
  expect(JSON.parse(command.stdout)).toEqual(answer);
  const latest = await server.latest();
  expect(latest.value).toBe(15_300);
  expect((await server.get('/v1/breakdown')).body).toMatchObject({
    var: latest.measures[id!].var,
    frame: latest.frame,
  });

  expect((await server.get('/v1/pnl?book=alpha')).body).toMatchObject({
    pnl: 300,
    factors: [{ name: 'A', kind: 'equity', pnl: 300 }],
  });
  expect((await server.get('/v1/sensitivities')).body).toMatchObject({ book: 'total', fx: [] });
  expect(await server.get('/v1/sensitivities?book=alpah')).toMatchObject({ status: 422 });

  expect(await whatIf({ trades: [{ book: 'alpha' }] })).toMatchObject({ status: 400 });
  expect(await whatIf([{ ...trades[0], symbol: 'NOPE' }])).toMatchObject({ status: 422 });
  expect(await whatIf([{ ...trades[0], quantity: 0 }])).toMatchObject({ status: 400 });
  expect(await whatIf([{ ...trades[0], book: 'alpah' }])).toMatchObject({
    status: 422,
    body: { error: expect.stringContaining('did you mean alpha?') },
  });
  const inNewBook = ['what-if', '--url', server.url, '--trade', 'alpah,A,50', '--require-pass'];
  expect(await rig.start(...inNewBook).exited).toBe(2);
  expect(await rig.start(...inNewBook, '--new-book').exited).toBe(0);

  // A gross of 10,300 breaches, and 10,100 has not cleared. Only the alerts tell the gateway so.
  await server.send({ type: 'limit', id: 'cap', book: 'alpha', figure: 'gross', max: 10_250 });
  await eventually(async () => expect((await server.get('/v1/incidents')).body).toHaveLength(1));
  await server.send({ type: 'tick', symbol: 'A', price: 101, time: atHour(13) });
  await server.shows({ value: 15_100 });
  const adding = ['what-if', '--url', server.url, '--trade', 'alpha,A,1'];
  expect((await rig.run(...adding)).stdout).toMatch(/FAIL[^]*not\s+yet\s+cleared/);
  expect(await rig.start(...adding, '--require-pass').exited).toBe(1);

  expect(await server.get('/v1/breakdown?book=alpah')).toMatchObject({
    status: 422,
    body: { error: expect.stringContaining('alpha') },
  });

  const close = (date: string, A: number) => ({ type: 'close', date, prices: { A } });
  await server.send([close('2024-03-04', 103), close('2024-03-05', 80)]);
  await server.shows({ closeDate: '2024-03-05' });
  await server.stop();
  const restarted = await rig.serve(...flags).ready();
  await restarted.send(close('2024-03-06', 81));
  await eventually(async () => {
    expect((await restarted.get('/v1/backtest?book=alpha')).body).toMatchObject([
      { days: 2, exceptions: 1 },
    ]);
  });
});
