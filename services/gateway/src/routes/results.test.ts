import { GatewayClient } from '@tailrace/client';
import { expect, test } from 'vitest';
import { newLog, result, startGateway } from '../testing/rig.ts';

test('the book tree comes depth first, whole or in part', async () => {
  const { log, emit } = await newLog();
  const desks = Array.from({ length: 1000 }, (_, i) => `z/${i}`);
  await emit(...['a-b', 'a/b/c', 'total', 'a/b', 'a', 'z', ...desks].map((b) => result(b, 7)));
  const client = new GatewayClient(await startGateway(log));
  const paths = async (query = {}) => (await client.books(query)).map(({ book }) => book);

  const books = await client.books();
  expect(books).toHaveLength(1006);
  expect(books.slice(0, 5)).toMatchObject([
    { book: 'total', parent: null, depth: 0, measure: 'normal', var: 7, es: 14, quality: 'ok' },
    { book: 'a', parent: 'total', depth: 1 },
    { book: 'a/b', parent: 'a', depth: 2 },
    { book: 'a/b/c', parent: 'a/b', depth: 3 },
    { book: 'a-b', parent: 'total', depth: 1 },
  ]);
  expect(await paths({ depth: 1 })).toEqual(['total', 'a', 'a-b', 'z']);
  expect(await paths({ under: 'a', depth: 1 })).toEqual(['a', 'a/b']);
  await expect(paths({ under: 'b' })).rejects.toMatchObject({ status: 404 });
  await expect(paths({ depth: -1 })).rejects.toMatchObject({ status: 400 });
});
