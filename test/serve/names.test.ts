import { expect, test } from 'vitest';
import { Rig } from './testing/rig.ts';
import { atHour } from './testing/two-shares.ts';

const NAME = '__proto__';
/** A computed key is an own property, where a literal one would set the prototype. */
const keyed = (value: unknown) => ({ [NAME]: value });

test('__proto__ is just a name to a server, and after its restart', async (context) => {
  const rig = new Rig(context);
  const desk = rig.desk({
    estimates: { prices: keyed(100), volatility: keyed('1%') },
    measures: keyed({ method: 'parametric' }),
  });
  const flags = [desk, '--clock', 'event', '--data', `${rig.folder}/data`];
  const server = await rig.serve(...flags).ready();
  await server.send([
    { type: 'positions', book: NAME, holdings: keyed(50), time: atHour(12) },
    { type: 'scenario', id: NAME, moves: keyed('-10%') },
    { type: 'limit', id: NAME, book: NAME, measure: NAME, max: 100 },
  ]);
  await server.shows({ value: 5000 });
  await server.stop();

  const restarted = await rig.serve(...flags).ready();
  await restarted.shows({ value: 5000 });
  const text = async (path: string) => JSON.stringify((await restarted.get(path)).body);
  // 2.3263 standard deviations of 50.
  expect(await text(`/v1/var?book=${NAME}`)).toMatch(
    /"measures":\{"__proto__":\{[^}]*"var":116\.31/,
  );
  expect(await text(`/v1/scenario-var?book=${NAME}`)).toMatch(/"__proto__":\{[^}]*:-?500[,}]/);
  expect(await text('/v1/limits')).toMatch(/"limit":"__proto__".*"breach/);
});
