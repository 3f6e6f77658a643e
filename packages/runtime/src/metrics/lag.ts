import { NoSuchTopic, type Bounds, type Log, type LogPosition } from '@tailrace/transport';
import type { Measured } from './measured.ts';

/** Beyond this every other sighting is dropped, so a long lag is known less finely. */
const SIGHTINGS_MAX = 600;

/** Where the partitions with unread records ended, at some moment. */
interface Sighting {
  readonly atMs: number;
  readonly ends: ReadonlyMap<string, number>;
}

/**
 * How far a service is behind the log. It is measured from outside, so a service that hangs shows
 * too, and by one clock, so it holds for a replay and whatever the senders' clocks say.
 */
export class Lag {
  /** Oldest first. */
  private sightings: Sighting[] = [];

  constructor(
    private readonly log: Pick<Log, 'bounds'>,
    readonly service: Pick<Measured, 'name' | 'positions'>,
    private readonly nowMs: () => number = () => performance.now(),
  ) {}

  /** Since the oldest record that is still unread was first seen. Undefined unless it is at work. */
  get seconds(): number | undefined {
    const positions = this.service.positions();
    if (!positions) return undefined;
    const oldest = this.sightings.find((sighting) => unread(sighting, positions) > 0);
    return oldest ? (this.nowMs() - oldest.atMs) / 1000 : 0;
  }

  /** Of those in the log at the last look. */
  get records(): number | undefined {
    const positions = this.service.positions();
    const latest = this.sightings.at(-1);
    return positions && (latest ? unread(latest, positions) : 0);
  }

  /** Asks where the log ends. It waits out an outage, as any call to the log does. */
  async look(): Promise<void> {
    const bounds = new Map<string, Bounds[]>();
    for (const { topic } of this.service.positions() ?? []) {
      if (!bounds.has(topic)) bounds.set(topic, await this.boundsOf(topic));
    }

    const positions = this.service.positions() ?? [];
    const ends = new Map<string, number>();
    for (const position of positions) {
      const { start = 0, end = 0 } = bounds.get(position.topic)?.[position.partition] ?? {};
      if (end > Math.max(start, position.offset)) ends.set(keyOf(position), end);
    }
    this.sightings = [...this.sightings, { atMs: this.nowMs(), ends }].filter(
      (sighting) => unread(sighting, positions) > 0,
    );
    if (this.sightings.length > SIGHTINGS_MAX) {
      this.sightings = this.sightings.filter((_, i) => i % 2 === 0);
    }
  }

  private boundsOf(topic: string): Promise<Bounds[]> {
    // The service that reads it will say that it has gone.
    return this.log.bounds(topic).catch((error: unknown) => {
      if (error instanceof NoSuchTopic) return [];
      throw error;
    });
  }
}

function unread({ ends }: Sighting, positions: readonly LogPosition[]): number {
  return positions.reduce(
    (sum, at) => sum + Math.max(0, (ends.get(keyOf(at)) ?? 0) - at.offset),
    0,
  );
}

function keyOf({ topic, partition }: LogPosition): string {
  return `${topic}:${partition}`;
}
