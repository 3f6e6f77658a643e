// The examples in --help that need a pipeline. examples.test.ts runs the others.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { brokers, uniqueNamespace } from '@tailrace/brokers';
import { expect, test } from 'vitest';
import { eventually } from '../serve/testing/command.ts';
import { helpPages } from '../testing/help.ts';
import { NEEDS_SERVER, tailraceLines } from './testing/pages.ts';
import { Reader } from './testing/reader.ts';

test.skipIf(!brokers)(
  'the examples in --help run on a pipeline',
  { timeout: 300_000 },
  async () => {
    const left = new Set(
      helpPages()
        .flatMap(({ text }) => tailraceLines(text.split('\nExample:\n')[1]!))
        .filter((line) => NEEDS_SERVER.test(line)),
    );
    const take = (pattern: RegExp) => {
      const line = [...left].find((each) => pattern.test(each));
      expect(left.delete(line!), `An example like ${pattern}`).toBe(true);
      return line!;
    };
    const reader = new Reader();
    const { user } = reader;
    const run = (pattern: RegExp) => reader.type(take(pattern));
    const shows = (pattern: RegExp, text: string) => {
      const line = take(pattern);
      return eventually(async () => expect(await reader.type(line)).toContain(text));
    };
    await reader.type('cd examples/balanced-fund');
    await reader.type('tailrace serve desk.yaml --clock event');

    const watch = user.start(take(/^tailrace watch/));
    await eventually(async () => {
      const metrics = await fetch(`${user.env.TAILRACE_URL}/metrics`);
      expect(await metrics.text()).toMatch(/^tailrace_subscribers\S* 1$/m);
    });
    await run(/^tailrace publish .*ticks/);
    await run(/^tailrace what-if .*--require-pass/);
    await run(/^tailrace publish .*purchase/);
    await eventually(() => expect(watch.output()).toContain('daily-var on balanced: BREACH'));
    await shows(/^tailrace report/, 'daily-var');
    await shows(/^tailrace explain --limit/, 'daily-var');
    await shows(/^tailrace explain --book/, 'Derived again from the frames');
    // The custodian's file lacks the purchase, so sending it ends the breach.
    await shows(/^tailrace publish .*--dry-run/, 'INDEX-SEP');
    await run(/^tailrace publish --positions/);
    await eventually(() => expect(watch.output()).toContain('daily-var on balanced: ok'));
    await run(/^tailrace export --what var/);
    expect(statSync(join(user.cwd, 'var.parquet')).size).toBeGreaterThan(0);
    await run(/^tailrace export --what alerts/);
    expect(readFileSync(join(user.cwd, 'alerts.csv'), 'utf8')).toContain('breach');

    await reader.type('tailrace init my-desk');
    await run(/^tailrace serve my-desk/);

    user.env.TAILRACE_NAMESPACE = uniqueNamespace();
    reader.substitutes
      .set('127.0.0.1:9092', brokers!.kafka)
      .set('redis://127.0.0.1:6379', brokers!.redis);
    await reader.type('cd my-desk');
    for (const command of ['topics', 'serve', 'backup', 'restore .*--check', 'restore'])
      await run(new RegExp(`^tailrace ${command}`));
    expect([...left], 'Examples that were not run').toEqual([]);
  },
);
