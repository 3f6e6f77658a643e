// A replay's trades, definitions and closes cannot be taken back, so it goes only where nothing
// else has been.
import { InputError, isoTime } from '@tailrace/basics';
import {
  INPUT_TOPICS,
  readToEnd,
  recover,
  REPLAY_KEY,
  SUBMISSIONS,
  TOPICS,
  type FrameReader,
} from '@tailrace/runtime';
import type { Cursor, State } from '@tailrace/state';
import { foreignName, type Log } from '@tailrace/transport';

const ADVICE = 'Replay into a namespace of its own, served with --clock event and the same --from';

export interface GuardOptions {
  /** Allows other input, and a pipeline that is past the replay's start. Never the wall clock. */
  readonly force?: boolean;
  readonly warn: (message: string) => void;
}

export class LiveGuard {
  private constructor(
    private readonly frames: FrameReader,
    private readonly force?: boolean,
  ) {}

  /** @throws InputError if the pipeline may be live, or may yet be started as a live one. */
  static async admit(log: Log, firstTime: number, options: GuardOptions): Promise<LiveGuard> {
    await log.ensure(TOPICS);
    const { state, reader } = await recover(log);
    try {
      checkPipeline(state, await sendersTo(log), firstTime, options);
    } catch (error) {
      await reader.close();
      throw error;
    }
    return new LiveGuard(reader, options.force);
  }

  /** Call before each write: a paced replay can outlast the pipeline that it began with. */
  async check(): Promise<void> {
    do {
      const frames = (await this.frames.read(0)).map(({ frame }) => frame);
      const changes = frames.flatMap(({ changes }) => changes);
      if (changes.some((change) => change.kind === 'clock' && change.clock === 'wall')) {
        throw new InputError(
          'That pipeline has been restarted on the wall clock, so the replay stops here',
        );
      }
      const topic = firmTopicIn(frames.flatMap(({ cursors }) => cursors));
      if (topic !== undefined && !this.force) {
        throw new InputError(
          `That pipeline has begun to read the firm's topic ${topic}, so the replay stops here`,
        );
      }
    } while (!this.frames.atEnd);
  }

  close(): Promise<void> {
    return this.frames.close();
  }
}

type Senders = 'nobody' | 'replays' | 'others';

function checkPipeline(
  state: State,
  senders: Senders,
  firstTime: number,
  { force, warn }: GuardOptions,
): void {
  const refuse = (why: string): never => {
    throw new InputError(`${why}. Nothing was sent. ${ADVICE}`);
  };
  const doubt = (why: string): void => {
    if (!force) refuse(`${why}, so it may be live (--force says that it is not)`);
  };

  if (state.frame === 0) {
    refuse('No pipeline has started in that namespace, and a live one would take in the replay');
  }
  if (state.clock === 'wall') refuse('That pipeline runs on the wall clock, so it may be live');
  const topic = firmTopicIn([...state.cursors.values()]);
  if (topic !== undefined)
    doubt(
      `That pipeline reads the firm's topic ${topic}, as it was served without --ignore-topics`,
    );
  if (senders === 'others') doubt('That pipeline has had input from something other than a replay');
  if (firstTime >= state.time) return;

  const ahead = `That pipeline is already at ${isoTime(state.time)}, past the replay's start`;
  // Sending a replay again is how one that was cut short is finished.
  if (senders !== 'replays') doubt(ahead);
  warn(`${ahead}, and will take earlier prices for repeats`);
}

/** Ingest records where it starts in such a topic before it reads any of it. */
function firmTopicIn(cursors: readonly Cursor[]): string | undefined {
  return cursors.map(({ topic }) => foreignName(topic)).find((name) => name !== undefined);
}

/** Records that have expired could have been anyone's. */
async function sendersTo(log: Log): Promise<Senders> {
  for (const topic of INPUT_TOPICS) {
    for (const [partition, { start, end }] of (await log.bounds(topic)).entries()) {
      const takesReplays = topic === SUBMISSIONS.topic && partition === SUBMISSIONS.partition;
      if ((takesReplays ? start : end) > 0) return 'others';
    }
  }
  let senders: Senders = 'nobody';
  for await (const { key } of readToEnd(log, SUBMISSIONS.topic)) {
    if (key !== REPLAY_KEY) return 'others';
    senders = 'replays';
  }
  return senders;
}
