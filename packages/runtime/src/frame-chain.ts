// A frame counts only if it extends the last valid one. So neither a retried write nor a replaced
// ingest can fork the log, and no Kafka transaction is needed.
import type { Frame } from '@tailrace/state';
import type { Log, LogReader, NewRecord } from '@tailrace/transport';
import { Assembler, sha256, toChunks, type Chunk } from './chunks.ts';
import { checkFormat, FORMAT, toJson } from './format.ts';
import { FRAMES } from './topics.ts';
import { watch } from './watchdog.ts';

const READ_BACK_WAIT_MS = 100;

/** A valid frame's place in the log. */
export interface Head {
  readonly number: number;
  readonly hash: string;
  /** The offset just after the frame's last record. */
  readonly offset: number;
}

export const GENESIS: Head = { number: 0, hash: '', offset: 0 };

/** A valid frame as it was read, with its place in the log and its stored size. */
export interface Link {
  readonly frame: StoredFrame;
  readonly head: Head;
  readonly bytes: number;
}

export interface StoredFrame extends Frame {
  readonly format: number;
  readonly parent: string;
  /** The last frame that the writer had read back. If that is behind the chain's head, the frame is a losing writer's, and no sign of a gap. */
  readonly confirmed: number;
}

/** A writer's own frames by their hashes, which it need not parse when it reads them back. */
type Written = ReadonlyMap<string, StoredFrame>;

/** Picks the valid frames out of the log's records. */
export class FrameChain {
  private readonly assembler = new Assembler();

  constructor(public head: Head) {}

  /** The frame that this record completes, if it counts. A gap or a hash mismatch throws. */
  add(record: Chunk, own?: Written): Link | undefined {
    const payload = this.assembler.add(record);
    if (!payload) return undefined;
    const frame = own?.get(payload.hash) ?? (JSON.parse(payload.bytes.toString()) as StoredFrame);
    if (!this.isNext(frame)) return undefined;
    this.head = { number: frame.number, hash: payload.hash, offset: record.offset + 1 };
    this.assembler.clear();
    return { frame, head: this.head, bytes: payload.bytes.length };
  }

  private isNext({ format, number, parent, confirmed }: StoredFrame): boolean {
    checkFormat('frame', format);
    const { head } = this;
    if (number === head.number + 1 && parent === head.hash) return true;
    if (confirmed < head.number) return false;
    throw new Error(
      number === head.number + 1
        ? `Frame ${number} does not carry the hash of frame ${head.number}: the frames log was altered`
        : `The frames log jumps from frame ${head.number} to ${number}: frames were lost`,
    );
  }
}

export class FrameReader {
  /** Whether the last read reached the end of the log. */
  atEnd = false;
  offset: number;
  private readonly reader: LogReader;
  private readonly chain: FrameChain;

  constructor(log: Log, head: Head) {
    this.reader = log.reader();
    this.chain = new FrameChain(head);
    this.offset = head.offset;
  }

  get head(): Head {
    return this.chain.head;
  }

  /** The next valid frames. A gap or a hash mismatch throws. */
  async read(waitMs: number, own?: Written): Promise<Link[]> {
    const position = { topic: FRAMES, partition: 0, offset: this.offset };
    const { records, next, end } = (await this.reader.read([position], waitMs))[0]!;
    const links = records.flatMap((record) => this.chain.add(record, own) ?? []);
    this.offset = next;
    this.atEnd = next >= end;
    return links;
  }

  close(): Promise<void> {
    return this.reader.close();
  }
}

/** Writes frames after the reader's head, one batch at a time, and trusts only what it reads back. */
export class FrameWriter {
  private hashes: string[] = [];
  private frames = new Map<string, StoredFrame>();
  private records: NewRecord[] = [];

  constructor(
    private readonly log: Log,
    private readonly reader: FrameReader,
  ) {}

  get queued(): number {
    return this.hashes.length;
  }

  add(frame: Frame): void {
    const { head } = this.reader;
    const parent = this.hashes.at(-1) ?? head.hash;
    const stored: StoredFrame = { format: FORMAT, parent, confirmed: head.number, ...frame };
    const bytes = toJson(stored);
    const hash = sha256(bytes);
    this.hashes.push(hash);
    this.frames.set(hash, stored);
    this.records.push(...toChunks({ hash, bytes }));
  }

  /** The frames as read back, or undefined if another writer's frames came first, so that the caller must reload its state. */
  async flush(): Promise<Link[] | undefined> {
    const { hashes, frames, records } = this;
    if (hashes.length === 0) return [];
    [this.hashes, this.frames, this.records] = [[], new Map<string, StoredFrame>(), []];
    await this.log.append(FRAMES, 0, records);
    // A broker that lost what it had acknowledged would leave us waiting for ever.
    return watch(
      this.log,
      'frames that were written cannot be read back',
      this.readBack(hashes, frames),
    );
  }

  private async readBack(hashes: readonly string[], frames: Written): Promise<Link[] | undefined> {
    const links: Link[] = [];
    while (links.length < hashes.length) {
      for (const link of await this.reader.read(READ_BACK_WAIT_MS, frames)) {
        if (link.head.hash !== hashes[links.length]) return undefined;
        links.push(link);
      }
    }
    return links;
  }
}
