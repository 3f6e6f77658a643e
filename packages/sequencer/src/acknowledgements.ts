import type { AcknowledgeEvent, Rejection } from '@tailrace/events';
import type { Draft, Refusal } from './draft.ts';

/** Refuses an id that no incident can have. Whether it is still open is for its shard to say. */
export function decideAcknowledgement(
  draft: Draft,
  { incident, by, note }: AcknowledgeEvent,
  origin: Pick<Rejection, 'source' | 'input'>,
): Refusal | undefined {
  const { frame, catalogue, books } = draft.state;
  const [, opened, rest = ''] = /^(\d+):(.+)$/s.exec(incident) ?? [];
  // A book's or a limit's name may itself hold a colon, so each colon is tried as the one between them.
  for (const { index } of rest.matchAll(/:/g)) {
    const [book, limit] = [rest.slice(0, index), rest.slice(index + 1)];
    const terms = catalogue.defined.limit.get(limit);
    if (!terms || Number(opened) > frame) continue;
    if (book !== terms.book && !(terms.under !== undefined && books.holdings.has(book))) continue;
    const acknowledgement = { incident, limit, book, by, note, ...origin };
    draft.add({ kind: 'acknowledge', acknowledgement });
    return undefined;
  }
  return {
    code: 'unknown-incident',
    reason: `${incident} is not an incident of any present limit; copy an alert's \`incident\``,
  };
}
