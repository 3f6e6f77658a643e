import type { Track } from './track.ts';

/**
 * How far a subscriber has got on each track. Written out, it is the id of a server-sent event, such
 * as `3f9c01ab77de.a0-41.r0-2`. It names only the log, so any gateway can resume from it.
 */
export class StreamCursor {
  private readonly offsets: Map<Track, number>;
  private written?: string;

  /** At the tracks' present ends. */
  constructor(
    private readonly pipeline: string,
    tracks: readonly Track[],
  ) {
    this.offsets = new Map(tracks.map((track) => [track, track.end]));
  }

  get id(): string {
    return (this.written ??= [
      this.pipeline,
      ...[...this.offsets].map(([track, offset]) => `${labelOf(track)}-${offset}`),
    ].join('.'));
  }

  at(track: Track): number {
    return this.offsets.get(track)!;
  }

  moveTo(track: Track, offset: number): void {
    this.offsets.set(track, offset);
    this.written = undefined;
  }

  /** Goes back to an id, or returns false if it is not one of this pipeline's. */
  rewind(id: string): boolean {
    const [pipeline, ...places] = id.split('.');
    const isSound = places.length > 0 && places.every((place) => /^\w+-\d{1,15}$/.test(place));
    if (pipeline !== this.pipeline || !isSound) return false;
    const offsets = new Map(places.map((place) => place.split('-') as [string, string]));
    for (const track of this.offsets.keys()) {
      // A partition that the id does not name was added later. Another gateway may be ahead of us.
      this.moveTo(track, Math.min(Number(offsets.get(labelOf(track)) ?? 0), track.end));
    }
    return true;
  }
}

function labelOf({ topic, partition }: Track): string {
  return `${topic[0]!}${partition}`;
}
