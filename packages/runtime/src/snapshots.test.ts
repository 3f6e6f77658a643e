import { apply, State, type Frame } from '@tailrace/state';
import { RECORD_BYTES_MAX } from '@tailrace/transport';
import { expect, test, vi } from 'vitest';
import { sha256, toChunks } from './chunks.ts';
import { encodeSnapshot, loadSnapshot, recover, trimHistory, writeSnapshot } from './snapshots.ts';
import { emptyLog, frameAt, writerOn } from './testing/chain.ts';
import { FRAMES, SNAPSHOT_INDEX, SNAPSHOTS } from './topics.ts';

/** Each frame quotes new symbols. A snapshot follows every even one. */
async function logWith(frames: number, { symbolsPerFrame = 1, padding = 0 } = {}) {
  const log = await emptyLog();
  const write = await writerOn(log);
  const state = new State();
  const snapshots = [];
  const day = { date: '1970-01-01', closeTime: 86_400_000 };
  for (let number = 1; number <= frames; number++) {
    const quotes = Array.from(
      { length: symbolsPerFrame },
      (_, i) => [`S${number}-${i}`, number + i, number] as const,
    );
    const changes: Frame['changes'] = [
      {
        kind: 'open',
        day: { ...day, previous: { date: '1969-12-31', closeTime: 0 } },
        time: number,
      },
      { kind: 'quotes', quotes },
    ];
    const frame = { ...frameAt(number, number, padding), changes };
    apply(state, frame);
    const { head } = (await write(frame))![0]!;
    if (number % 2 === 1) continue;
    snapshots.push({ head, bytes: encodeSnapshot(state) });
    await writeSnapshot(log, encodeSnapshot(state), head);
  }
  return { log, state, snapshots };
}

const digest = (state: State) => sha256(encodeSnapshot(state));

test('a snapshot of several chunks and the frames after it give the state back', async () => {
  const { log, state, snapshots } = await logWith(3, { symbolsPerFrame: 300 });
  expect(snapshots[0]!.bytes.length).toBeGreaterThan(RECORD_BYTES_MAX);
  const recovered = await recover(log);
  expect([recovered.snapshotFrame, recovered.state.frame]).toEqual([2, 3]);
  expect(digest(recovered.state)).toBe(digest(state));
});

test('the snapshot loaded is the latest at or before the frame asked for', async () => {
  const { log } = await logWith(7);
  const loaded = await Promise.all([1, 2, 5, 6, Infinity].map((frame) => loadSnapshot(log, frame)));
  expect(loaded.map(({ state }) => state.frame)).toEqual([0, 2, 4, 6, 6]);
});

test("half a snapshot, and a deposed writer's older one, are passed over", async () => {
  const { log, state, snapshots } = await logWith(5);
  const bytes = Buffer.alloc(2 * RECORD_BYTES_MAX);
  await log.append(SNAPSHOTS, 0, toChunks({ hash: sha256(bytes), bytes }).slice(0, 1));
  await writeSnapshot(log, snapshots[0]!.bytes, snapshots[0]!.head);
  const recovered = await recover(log);
  expect([recovered.snapshotFrame, digest(recovered.state)]).toEqual([4, digest(state)]);
});

test('a snapshot whose chunks lie before those of the last one is passed over', async () => {
  const { log, snapshots } = await logWith(4);
  // Its writer froze before it could add it to the index, and a trim has since passed its chunks.
  const head = { ...snapshots[1]!.head, number: 5 };
  const entry = { format: 1, head, hash: 'trimmed', offset: 0 };
  await log.append(SNAPSHOT_INDEX, 0, [{ value: Buffer.from(JSON.stringify(entry)) }]);
  expect((await loadSnapshot(log)).head.number).toBe(4);
});

test.each([
  { neededFrom: 1, oldestKept: 0 },
  { neededFrom: 5, oldestKept: 4 },
  { neededFrom: 21, oldestKept: 12 },
])(
  'with the slowest shard at frame $neededFrom, trimming keeps all from frame $oldestKept',
  async ({ neededFrom, oldestKept }) => {
    // The log drops whole segments, and two of these frames fill one.
    const { log, state } = await logWith(21, { padding: 0.6 * RECORD_BYTES_MAX });
    const trim = vi.spyOn(log, 'trim');
    await trimHistory(log, neededFrom);
    expect((await log.bounds(FRAMES))[0]!.start).toBe(oldestKept);
    const trimmedTo = trim.mock.calls.find(([topic]) => topic === SNAPSHOTS)?.[2];
    expect(trimmedTo).toBe(oldestKept === 0 ? undefined : oldestKept / 2 - 1);
    expect((await loadSnapshot(log, oldestKept)).state.frame).toBe(oldestKept);
    expect(digest((await recover(log)).state)).toBe(digest(state));
  },
);
