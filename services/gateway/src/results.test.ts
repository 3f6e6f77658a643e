import { memoryStore } from '@tailrace/transport';
import { expect, test } from 'vitest';
import { LatestResults } from './results.ts';

test('a book that has no result at a close is dropped at the next, and a quiet one is not', () => {
  const results = new LatestResults(memoryStore());
  const close = (frame: number, ...books: string[]) => {
    for (const book of books)
      results.add({ type: 'var', book, frame, closeDate: '2024-06-03', measures: {} } as any);
    return results.shown('var').map(({ book }) => book);
  };
  close(1, 'total', 'quiet', 'gone');
  expect(close(5, 'total', 'quiet')).toEqual(['total', 'quiet', 'gone']);
  expect(close(9, 'total')).toEqual(['total', 'quiet']);
});
