import type { Rejection } from '@tailrace/events';
import { foreignName, type OffsetOutOfRange, type LogPosition } from '@tailrace/transport';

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
  if (!isAccepted) throw new Error(adviceFor(loss));
  return rejectionFor(loss, { topic, partition, offset });
}

/** Nothing tells what the deleted topic still held, so it counts as a loss too. */
export function remadeLoss(topic: string): string {
  return `${foreignName(topic) ?? topic} was deleted and made anew, perhaps with records unread`;
}

export function adviceFor(loss: string): string {
  return (
    `Input was lost: ${loss}. Positions may be wrong. To go on, start once with ` +
    '--accept-lost-input, then send the trades or positions again'
  );
}

export function rejectionFor(loss: string, { topic, partition, offset }: LogPosition): Rejection {
  const reason = `Input was lost: ${loss}. Positions may be wrong until they are sent again`;
  const source = { topic: foreignName(topic) ?? topic, partition, offset };
  return { code: 'lost-input', reason, source, input: '' };
}
