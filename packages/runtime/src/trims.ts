import { OffsetOutOfRange } from '@tailrace/transport';
import { LOG_REMEDY } from './format.ts';

/**
 * Ingest trims the log as it goes, so a reader that was slow or frozen can find its place gone. It
 * then starts over, from a later snapshot. If it fails the same way twice, the loss is real.
 */
export async function outlastingTrims<T>(startOver: () => Promise<T>): Promise<T> {
  let lastLoss: string | undefined;
  for (;;) {
    try {
      return await startOver();
    } catch (error) {
      if (!(error instanceof OffsetOutOfRange && error.isExpired)) throw error;
      const loss = JSON.stringify([error.position, error.bounds.start]);
      if (loss === lastLoss) {
        const { topic, partition, offset } = error.position;
        throw new Error(
          `The pipeline needs ${topic}, partition ${partition}, from offset ${offset}, but the log ` +
            `now starts at ${error.bounds.start}. Only Tailrace may delete from this topic. ` +
            LOG_REMEDY,
          { cause: error },
        );
      }
      lastLoss = loss;
    }
  }
}
