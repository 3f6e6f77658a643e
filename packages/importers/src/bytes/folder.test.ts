import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { withFiles } from '../testing/files.ts';
import { filesAt } from './folder.ts';

test('a linked folder is read, and only once', () => {
  withFiles({ 'prices/a.csv': '', 'elsewhere/b.csv': '' }, (root) => {
    const prices = join(root, 'prices');
    symlinkSync(join(root, 'elsewhere'), join(prices, 'more'), 'junction');
    symlinkSync(prices, join(root, 'elsewhere', 'back'), 'junction');
    symlinkSync(join(root, 'gone'), join(prices, 'broken'), 'junction');
    expect(filesAt(prices).map((file) => relative(prices, file))).toEqual([
      'a.csv',
      join('more', 'b.csv'),
    ]);
  });
});

test('the state that serve keeps in a folder of prices is not read as prices', () => {
  withFiles({ 'a.csv': '', '.tailrace/desk.yaml/topics/frames/topic.json': '' }, (root) => {
    expect(filesAt(root)).toEqual([join(root, 'a.csv')]);
  });
});
