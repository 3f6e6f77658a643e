// Where every question about the past starts: the archive and the log's tail, which join with no gap.
import {
  describeKept,
  faultInPeriod,
  isKept,
  keptRange,
  type Cutoff,
  type ArchiveExtent,
  type Partly,
  type TimeRange,
} from '@tailrace/archive';
import { isoTime, type CalendarRule, type IsoDate, type Moment } from '@tailrace/basics';
import type { KeptRange } from '@tailrace/events';
import { identityOf, OUTPUT_TOPICS, outlastingTrims } from '@tailrace/runtime';
import type { Log } from '@tailrace/transport';
import type { StatusWatch } from '../status-watch.ts';
import { HttpRefusal } from '../refusal.ts';
import { ArchiveThreads, type RemoteArchive } from './archive-threads.ts';
import { logBounds, Tail } from './tail.ts';

/** Exports have threads of their own, since a slow reader holds one for as long as it likes. */
const THREADS_MAX = { question: 3, export: 2 };

export class Past {
  private readonly threads: Record<keyof typeof THREADS_MAX, ArchiveThreads>;
  private readonly closing = new AbortController();

  constructor(
    private readonly log: Log,
    private readonly statusWatch: StatusWatch,
    { folder, script }: { folder?: string; script?: URL },
  ) {
    const place = { folder, script, log: (): Promise<string> => identityOf(log) };
    this.threads = {
      question: new ArchiveThreads(place, THREADS_MAX.question),
      export: new ArchiveThreads(place, THREADS_MAX.export),
    };
  }

  /** `task` begins again if the log drops what it was reading, which the archive then has. */
  async ask<T>(
    hangUp: AbortSignal,
    task: (inquiry: Inquiry) => Promise<T>,
    kind: keyof typeof THREADS_MAX = 'question',
  ): Promise<T> {
    const { log, statusWatch } = this;
    const signal = AbortSignal.any([hangUp, this.closing.signal]);
    try {
      return await this.threads[kind].ask(signal, (archive) =>
        outlastingTrims(async () => {
          const bounds = await logBounds(log);
          const extent = await archive.archiveExtent();
          return task(
            new Inquiry(archive, extent, new Tail(log, bounds, extent, signal), statusWatch),
          );
        }),
      );
    } catch (error) {
      throw signal.aborted ? new HttpRefusal(503, 'The question was cancelled') : error;
    }
  }

  close(): void {
    this.closing.abort();
    for (const threads of Object.values(this.threads)) threads.close();
  }
}

export class Inquiry {
  constructor(
    readonly archive: RemoteArchive,
    readonly extent: Partly<ArchiveExtent>,
    readonly tail: Tail,
    private readonly statusWatch: StatusWatch,
  ) {}

  /** Refuses a period that ends before it starts, or that shares nothing with what is kept. */
  async periodOf(
    asked: { from?: Moment; to?: Moment },
    calendar: CalendarRule,
  ): Promise<TimeRange> {
    const period = await this.archive.archivePeriod(asked, {
      calendar,
      logged: await this.loggedCloses(asked.from, asked.to),
    });
    const kept = await this.kept();
    const fault = faultInPeriod(asked, period, kept);
    if (fault)
      throw new HttpRefusal(fault.isOutside ? 422 : 400, this.told(fault.reason), { kept });
    return period;
  }

  /** Refuses a moment outside what is kept. */
  async cutoffOf(moment: Moment, calendar: CalendarRule): Promise<Cutoff> {
    const logged = await this.loggedCloses(moment);
    const cutoff = await this.archive.archiveCutoff(moment, { calendar, logged });
    const kept = await this.kept();
    if (isKept({ from: cutoff.time, to: cutoff.time }, kept)) return cutoff;
    const asked = typeof moment === 'number' ? isoTime(moment) : `The close of ${moment}`;
    const where =
      cutoff.time > Date.parse(kept.to) ? 'has not come yet' : 'is before the record starts';
    throw new HttpRefusal(422, this.told(`${asked} ${where}. ${describeKept(kept)}`), { kept });
  }

  async kept(): Promise<KeptRange> {
    const { extent, tail, statusWatch } = this;
    await statusWatch.sampleIngest();
    const { time, replay } = statusWatch.status;
    // A quiet market makes no frames, and on the wall clock its time passes all the same.
    const now = Math.max(Date.parse(time ?? isoTime(0)), replay === false ? Date.now() : 0);
    const logged = extent.results ? undefined : await tail.firstTime(OUTPUT_TOPICS.var);
    return keptRange(extent, now, logged);
  }

  /** A refusal's reason, with any damage that may be its real cause. */
  told(reason: string, incomplete: readonly string[] = []): string {
    const damage = distinct(this.extent.incomplete, incomplete);
    return damage ? `${reason}. But ${damage.join('; ')}` : reason;
  }

  /** Those that the archive has yet to take, if any of these moments is a date that needs them. */
  private async loggedCloses(...moments: (Moment | undefined)[]): Promise<Map<IsoDate, Cutoff>> {
    const closes = new Map<IsoDate, Cutoff>();
    const { lastClose = '' } = this.extent;
    if (!moments.some((moment) => typeof moment === 'string' && moment > lastClose)) return closes;
    for await (const { closeDate, time, frame } of this.tail.results('var', { book: 'total' }))
      if (closeDate !== undefined) closes.set(closeDate, { time: Date.parse(time), frame });
    return closes;
  }
}

/** Undefined if there are none. */
export function distinct(...lists: readonly (readonly string[])[]): string[] | undefined {
  const all = [...new Set(lists.flat())];
  return all.length > 0 ? all : undefined;
}
