import type { Rejection } from '@tailrace/events';
import type { OffsetOutOfRange } from '@tailrace/transport';

/**
 * A lost record may have been a trade, so going on is the operator's decision. Reading then resumes
 * at the partition's start, and the rejection puts the loss on record.
 *
 * @throws Error unless the loss is accepted
 */
export function acceptLoss(gap: OffsetOutOfRange, isAccepted = false): Rejection {
  const { topic, partition, offset } = gap.position;
  const { start, end } = gap.bounds;
  const loss = gap.isExpired
    ? `offsets ${offset} to ${start - 1} of ${topic}, partition ${partition}, expired unread`
    : `${topic}, partition ${partition}, was read up to offset ${offset} and now ends at ${end}`;
  if (!isAccepted) {
    throw new Error(
      `Input was lost: ${loss}. Positions may be wrong. To go on, start once with ` +
        '--accept-lost-input, then send the trades or positions again',
    );
  }
  const reason = `Input was lost: ${loss}. Positions may be wrong until they are sent again`;
  return { code: 'lost-input', reason, source: { topic, partition, offset }, input: '' };
}
