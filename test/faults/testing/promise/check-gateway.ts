import type { Implied } from './references.ts';
import { same, unstamped } from './same.ts';

/** The gateway drops repeats, and an old one that comes late does not turn its answers back. */
export async function checkGateway(get: (path: string) => Promise<any>, implied: Implied) {
  const results = implied.events.filter(({ type }) => type === 'var');
  const latest = new Map(results.map((result) => [result.book, result]));
  for (const [book, result] of latest) {
    const answer = await get(`/v1/var?book=${book}`);
    same(unstamped(answer), unstamped(result), `the gateway has the latest var of ${book}`);
  }

  const worth = (rows: any[]) =>
    Object.fromEntries(rows.map((row) => [row.book, [row.value, row.pnl]]));
  const books = await get('/v1/books');
  same(worth(books), worth([...latest.values()]), "the gateway lists each book's latest figures");

  const open = implied.limits.flatMap(({ incident }) => incident?.id ?? []);
  const listed = (await get('/v1/incidents?open=true&count=10000')).map(({ id }: any) => id);
  same(listed.sort(), open.sort(), 'the gateway lists each open incident once');
}
