import type { OutputEvent } from './outputs.ts';

/** Output is at least once. This passes an event only if it is newer than its key's latest. */
export class RepeatFilter {
  private readonly latest = new Map<string, readonly [frame: number, place: number]>();

  isNew(event: OutputEvent): boolean {
    const key = keyOf(event);
    // One frame can reject many inputs. Their ids end in their place within it.
    const place = event.type === 'rejected' ? Number(event.id.split(':')[1]) : 0;
    const [frame, lastPlace] = this.latest.get(key) ?? [0, 0];
    if (event.frame < frame || (event.frame === frame && place <= lastPlace)) return false;
    this.latest.set(key, [event.frame, place]);
    return true;
  }
}

function keyOf(event: OutputEvent): string {
  if (event.type === 'rejected') return event.type;
  return `${event.type}\n${event.book}\n${event.type === 'alert' ? event.limit : ''}`;
}
