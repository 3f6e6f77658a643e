import { describe, expect, test } from 'vitest';
import { memoryStore, openEmbeddedLog } from '../index.ts';
import { temporaryFolder, text } from '../testing/helpers.ts';
import { logConformance } from '../testing/log-conformance.ts';
import { storeConformance } from '../testing/store-conformance.ts';

describe('the log in memory', () => {
  logConformance(() => openEmbeddedLog({}));

  test.each(['read', 'append'])('a loop of %ss lets timers run', async (call) => {
    const log = await openEmbeddedLog({});
    await log.ensure([{ name: 't', partitions: 1, keep: 'recent' }]);
    await log.append('t', 0, text('a'));
    const reader = log.reader();
    const timer = { hasRun: false };
    setTimeout(() => (timer.hasRun = true), 0);
    for (let turn = 0; turn < 100_000 && !timer.hasRun; turn++) {
      if (call === 'read') await reader.read([{ topic: 't', partition: 0, offset: 0 }], 0);
      else await log.append('t', 0, text('a'));
    }
    expect(timer.hasRun).toBe(true);
  });
});

describe('the log in files', () => {
  logConformance(async () => openEmbeddedLog({ folder: await temporaryFolder() }));
});

describe('the store in memory', () => storeConformance(memoryStore));
