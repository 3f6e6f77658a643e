// The examples that need no server. The tests beside this file follow the pages that need one, and
// test/install follows the tutorial.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '@tailrace/basics';
import {
  changeEvent,
  deskFile,
  outputEvent,
  parseRecord,
  quality,
  whatIfRequest,
} from '@tailrace/events';
import { readNotifierFile } from '@tailrace/notifier';
import { expect, test, vi } from 'vitest';
import { parse } from 'yaml';
import { ROOT, tailrace } from '../testing/command.ts';
import { folderWith } from '../testing/files.ts';
import { helpPages } from '../testing/help.ts';
import {
  blocksOf,
  FUND_PAGES,
  NEEDS_SERVER,
  OPERATOR_PAGE,
  PAGES,
  tailraceLines,
} from './testing/pages.ts';

const INIT = 'tailrace init my-desk';

const textsOf = (page: string, language: string) =>
  blocksOf(page)
    .filter((block) => block.language === language)
    .map(({ text }) => text);

const commandsIn = (text: string) => tailraceLines(text).filter((line) => !NEEDS_SERVER.test(line));

function runBesideTheSample(lines: string[]) {
  const folder = folderWith();
  for (const name of ['examples', 'dist']) symlinkSync(join(ROOT, name), join(folder, name));
  for (const line of new Set([INIT, ...lines])) {
    const { status, stdout, stderr } = tailrace(folder, ...line.split(' ').slice(1));
    expect({ line, status, stderr }).toEqual({ line, status: 0, stderr: '' });
    expect(stdout).not.toMatch(/undefined|NaN/);
  }
}

const FOLLOWED_ELSEWHERE = ['docs/tutorial.md', ...FUND_PAGES, OPERATOR_PAGE];

const withCommands = PAGES.filter((page) => !FOLLOWED_ELSEWHERE.includes(page))
  .map((page) => ({ page, lines: textsOf(page, 'sh').flatMap(commandsIn) }))
  .filter(({ lines }) => lines.length > 0);

test.each(withCommands)("$page's commands run on the sample desk", ({ lines }) =>
  runBesideTheSample(lines),
);

test('the examples in --help run on the sample desk', { timeout: 360_000 }, () => {
  const examples = helpPages().map(({ text }) => text.split('\nExample:\n')[1]!);
  runBesideTheSample(examples.flatMap(commandsIn));
});

test('each YAML example is a sound desk file', () => {
  const examples = PAGES.flatMap((page) => textsOf(page, 'yaml')).map((text) => parse(text));
  // The others are the notifier's file and Docker Compose's.
  const desks = examples.filter((example) => !example.targets && !example.services);
  expect(desks.length).toBeGreaterThan(5);
  expect(desks.map((desk) => check(deskFile, desk)).filter(({ ok }) => !ok)).toEqual([]);
});

test("the notifier's example is a sound file", () => {
  vi.stubEnv('AUDIT_SECRET', `whsec_${Buffer.alloc(32, 1).toString('base64')}`);
  vi.stubEnv('SLACK_URL', 'https://slack.example/hook');
  vi.stubEnv('PAGERDUTY_KEY', 'k'.repeat(32));
  const folder = folderWith({ 'notify.yaml': textsOf('docs/reference/notifier.md', 'yaml')[0] });
  expect(readNotifierFile(join(folder, 'notify.yaml'))).toHaveLength(4);
});

test('each example of an input is accepted, and each of an output fits its schema', () => {
  const events = PAGES.flatMap((page) => textsOf(page, 'json')).filter(
    (text) => JSON.parse(text).type,
  );
  const outputs = events.filter((text) => 'schema' in JSON.parse(text));
  const inputs = events.filter((text) => !outputs.includes(text));
  expect(inputs.length).toBeGreaterThan(2);
  expect(inputs.flatMap((text) => parseRecord(text, {}).rejections)).toEqual([]);
  for (const text of outputs)
    expect(outputEvent.or(changeEvent).parse(JSON.parse(text))).toEqual(JSON.parse(text));
});

test('each other JSON example is a what-if, a quality or a risk not in VaR', () => {
  const others = PAGES.flatMap((page) => textsOf(page, 'json'))
    .map((text) => JSON.parse(text))
    .filter(({ type }) => !type);
  const schemas = [whatIfRequest, quality, quality.shape.notInVar.unwrap().element];
  expect(others.length).toBeGreaterThan(0);
  expect(others.filter((json) => !schemas.some((each) => each.safeParse(json).success))).toEqual(
    [],
  );
});

test("the positions page's file and the securities page's master are read as they say", () => {
  const [holdings] = textsOf('docs/reference/positions.md', 'csv');
  const folder = folderWith({
    'holdings.csv': `${holdings}pension,ESM5,2\npension,SPXP5000,3\npension,T35,1000\n`,
    'master.csv': textsOf('docs/reference/securities.md', 'csv')[0],
  });
  const prices = [join(ROOT, 'examples/fund/prices.csv'), '--rename', 'INDEX=SPX'];
  const flags = ['--at', '2025-03-31', '--by', 'sector,kind', '--json'];
  const report = tailrace(folder, 'report', 'holdings.csv', 'master.csv', ...prices, ...flags);
  expect(report.status, report.stderr).toBe(0);
  const slices = report.lines().filter(({ type }) => type === 'slice');
  expect(slices.map(({ slice }) => `${slice.sector} ${slice.kind}`).sort()).toEqual([
    'Government bond',
    'Index future',
    'Index option',
    'null equity',
  ]);
  expect(slices.flatMap((slice) => slice.quality.unpriced ?? [])).toEqual([]);
});
