import type { OutputEvent, ResultEvent } from './outputs.ts';

/** Output is at least once. This passes an event only if it is newer than its key's latest. */
export class RepeatFilter {
  /** One frame can bring several events of a key, such as rejections. Their ids tell them apart. */
  private readonly latest = new Map<string, { frame: number; ids: Set<string> }>();

  isNew(event: OutputEvent): boolean {
    const key = keyOf(event);
    const id = isResult(event) ? '' : event.id;
    const seen = this.latest.get(key);
    if (seen && event.frame <= seen.frame) {
      if (event.frame < seen.frame || seen.ids.has(id)) return false;
      seen.ids.add(id);
    } else {
      this.latest.set(key, { frame: event.frame, ids: new Set([id]) });
    }
    return true;
  }
}

/** A key's events all come from one shard, so they are in order. */
function keyOf(event: OutputEvent): string {
  // A rejection by the shard that owns a book has that book at the end of its id.
  if (event.type === 'rejected') return [event.type, ...event.id.split(':').slice(2)].join('\n');
  return `${event.type}\n${event.book}\n${isResult(event) ? '' : event.limit}`;
}

/** A result replaces its book's last one, while alerts and rejections add up. */
export function isResult(event: OutputEvent): event is ResultEvent {
  return event.type === 'var' || event.type === 'scenario-var';
}
