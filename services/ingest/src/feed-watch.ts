import { isoTime } from '@tailrace/basics';
import type { StatusNotice } from '@tailrace/events';
import { isFeedSilent } from '@tailrace/sequencer';
import type { State } from '@tailrace/state';
import type { Logger } from 'pino';

/** Keeps track of whether the feed is silent, for the status and the metrics, and logs each change. */
export class FeedWatch {
  /** Undefined until the first check. */
  status?: StatusNotice['feed'];

  constructor(
    private readonly state: State,
    private readonly logger: Logger,
  ) {}

  /** Unread input may hold ticks, so a feed turns silent only while the inputs are drained. */
  check(now: number, isDrained: boolean): void {
    const { state, logger } = this;
    const wasSilent = this.status?.silent ?? false;
    const silent = (isDrained || wasSilent) && isFeedSilent(state, now);
    const lastTick = state.market.feed ? isoTime(state.market.feed.lastTick) : null;
    this.status = { lastTick, silent };
    if (silent === wasSilent) return;
    if (silent)
      logger.warn({ lastTick }, 'The feed is silent: it has stopped while its market is open');
    else logger.info({ lastTick }, 'The feed is ticking again');
  }
}
