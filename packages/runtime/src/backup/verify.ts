import { apply, State } from '@tailrace/state';
import type { StoredCheckpoint } from '../checkpoints.ts';
import { FrameChain } from '../frame-chain.ts';
import { decodeSnapshot } from '../snapshots.ts';
import { CHECKPOINTS, FRAMES } from '../topics.ts';
import {
  BACKUP_KIND,
  damaged,
  readBackupFile,
  type BackupEntry,
  type Header,
} from './backup-file.ts';

/**
 * Reads a backup through and applies its frames, so that damage shows before anything is written.
 * @throws InputError
 */
export async function verifyBackup(file: string): Promise<Header> {
  let proof: Proof | undefined;
  for await (const entry of readBackupFile(file)) {
    try {
      if (proof) proof.add(entry);
      else proof = new Proof(entry as Header);
    } catch (error) {
      throw damaged(file, (error as Error).message);
    }
  }
  return proof!.header;
}

/** Takes a backup's entries in order, and throws at the first that does not fit the rest. */
class Proof {
  private readonly chain: FrameChain;
  private readonly snapshot: Buffer[] = [];
  private readonly checkpoints = new Map<number, StoredCheckpoint>();
  /** By frame. */
  private readonly hashes = new Map<number, string>();
  private state?: State;
  private frameRecords = 0;

  constructor(readonly header: Header) {
    this.chain = new FrameChain(header.from);
    this.hashes.set(header.from.number, header.from.hash);
    for (const { topic, partition } of header.cursors) this.checkPlace(topic, partition);
  }

  add(entry: BackupEntry): void {
    switch (entry.kind) {
      case BACKUP_KIND:
        throw new Error('it has a second header');
      case 'snapshot':
        if (this.state) throw new Error('a part of its snapshot is out of place');
        this.snapshot.push(Buffer.from(entry.part, 'base64'));
        return;
      case 'checkpoint':
        this.checkPlace(CHECKPOINTS, entry.shard);
        this.checkpoints.set(entry.shard, entry.checkpoint);
        return;
      case 'record':
        this.checkPlace(entry.topic, entry.partition);
        if (entry.topic === FRAMES) this.addFrameRecord(entry.key, entry.value);
        return;
      case 'end':
        this.checkFrames();
        this.checkCheckpoints();
    }
  }

  private checkPlace(topic: string, partition: number): void {
    const count = topic === FRAMES ? 1 : (this.header.partitions[topic] ?? 0);
    if (partition >= count) throw new Error(`its header has no partition ${partition} of ${topic}`);
  }

  private addFrameRecord(key: string | null, base64: string): void {
    const state = this.loadedState();
    const value = Buffer.from(base64, 'base64');
    const offset = this.header.from.offset + this.frameRecords++;
    const link = this.chain.add({ key, value, offset });
    if (!link) return;
    apply(state, link.frame);
    this.hashes.set(link.head.number, link.head.hash);
  }

  private loadedState(): State {
    if (this.state) return this.state;
    const { snapshot, header } = this;
    try {
      this.state = snapshot.length > 0 ? decodeSnapshot(Buffer.concat(snapshot)) : new State();
    } catch {
      throw new Error('its snapshot cannot be read');
    }
    if (this.state.frame === header.from.number) return this.state;
    throw new Error(`it has no snapshot of frame ${header.from.number}`);
  }

  private checkFrames(): void {
    const { to, time } = this.header;
    const state = this.loadedState();
    if (state.frame !== to.number)
      throw new Error(`its frames end at ${state.frame}, and its header says ${to.number}`);
    if (this.chain.head.hash !== to.hash || state.time !== time)
      throw new Error(`its header does not match frame ${to.number}`);
  }

  /** A shard with no checkpoint starts from the first frame, which a backup with a snapshot lacks. */
  private checkCheckpoints(): void {
    const { partitions, from } = this.header;
    const shardCount = partitions[CHECKPOINTS];
    if (from.number > 0 && this.checkpoints.size !== shardCount)
      throw new Error("a shard's checkpoint is missing");
    for (const [shard, checkpoint] of this.checkpoints) {
      const isOfChain = this.hashes.get(checkpoint.frame) === checkpoint.hash;
      if (!isOfChain || checkpoint.shardCount !== shardCount)
        throw new Error(`shard ${shard}'s checkpoint is not of this pipeline`);
    }
  }
}
