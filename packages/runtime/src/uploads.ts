// An upload is an array of events that must take effect in one frame, however large it is. It goes into
// the log in chunks, which ingest joins. Until the last has come, none of its events counts.
import { parseRecord, type Rejection, type Source } from '@tailrace/events';
import type { InputRecord } from '@tailrace/sequencer';
import type { Frame } from '@tailrace/state';
import type { Log, LogRecord, LogPosition } from '@tailrace/transport';
import { Assembler, parseChunkKey, sha256, toChunks } from './chunks.ts';
import { FrameReader, type Head } from './frame-chain.ts';
import { receiptFor, SUBMISSIONS } from './topics.ts';

/** Room for 100,000 holdings and as many instruments, each with a few attributes. */
export const UPLOAD_BYTES_MAX = 64_000_000;

/** Shorter than a client waits for the gateway, so that it hears why. */
const OUTCOME_MS_MAX = 50_000;
const FRAME_WAIT_MS = 100;

export interface UploadOutcome {
  readonly receipt: string;
  /** The frame that took it. Undefined if ingest has not got to it in time. It still will. */
  readonly frame?: number;
  readonly rejections: readonly Rejection[];
}

/** Writes the upload, and waits for what ingest makes of it. `head` is any frame from before the call. */
export async function upload(log: Log, bytes: Buffer, head: Head): Promise<UploadOutcome> {
  const { topic, partition } = SUBMISSIONS;
  const chunks = toChunks({ hash: sha256(bytes), bytes });
  // Other senders' records may come between the chunks, so only a write of its own gives the last one's offset.
  const last = chunks.splice(-1);
  if (chunks.length > 0) await log.append(topic, partition, chunks);
  const offset = await log.append(topic, partition, last);
  const receipt = receiptFor({ topic, partition, offset });

  const reader = new FrameReader(log, head);
  try {
    for (const endsAt = Date.now() + OUTCOME_MS_MAX; Date.now() < endsAt;) {
      const links = await reader.read(FRAME_WAIT_MS);
      const taken = links.find(({ frame }) => hasTaken(frame, { topic, partition, offset }));
      if (!taken) continue;
      const rejections = taken.frame.rejections.filter(({ source }) => source.receipt === receipt);
      return { receipt, frame: taken.frame.number, rejections };
    }
    return { receipt, rejections: [] };
  } finally {
    await reader.close();
  }
}

/** Whether ingest has read past an input record by this frame, if the frame read its partition at all. */
export function hasTaken({ cursors }: Frame, { topic, partition, offset }: LogPosition): boolean {
  return cursors.some(
    (cursor) => cursor.topic === topic && cursor.partition === partition && cursor.offset > offset,
  );
}

export function isUploadPart(topic: string, { key }: LogRecord): boolean {
  return topic === SUBMISSIONS.topic && parseChunkKey(key) !== undefined;
}

/** Ingest's side. It holds one upload at a time, so one whose sender died costs no memory for long. */
export class UploadJoiner {
  private readonly assembler = new Assembler();

  /** The whole upload at its last chunk, and no events at the others. */
  add(record: LogRecord, source: Source): InputRecord {
    const { index, count } = parseChunkKey(record.key)!;
    if (index === 0) this.assembler.clear();
    const text = this.joined(record);
    if (text !== undefined) return { ...parseRecord(text, source), isUpload: true };
    if (index < count - 1) return { arrivals: [], rejections: [] };
    const reason =
      'Part of this upload is missing, as ingest restarted or another upload began while it was ' +
      'being sent. None of it was applied, so send it again';
    return {
      arrivals: [],
      rejections: [{ code: 'lost-input', reason, source, input: record.key! }],
    };
  }

  private joined(record: LogRecord): string | undefined {
    try {
      return this.assembler.add(record)?.bytes.toString();
    } catch {
      // Anyone may write to an input topic, and a record that fails its hash must not stop ingest.
      return undefined;
    }
  }
}
