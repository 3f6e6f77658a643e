// The questions about a past moment. Each rewinds to its frame, through the log or the archive.
import { explainFigure, positions } from '@tailrace/analysis';
import { InputError, isoTime, localTime, type Moment, type Result } from '@tailrace/basics';
import { NO_VALUE } from '@tailrace/basics/attributes';
import { Evaluation } from '@tailrace/evaluation';
import {
  bookRowOf,
  intervalMs,
  type AlertEvent,
  type BookRow,
  type Confirmation,
  type ExplainAnswer,
  type ExplainRequest,
  type FigureRequest,
  type LimitStatus,
  type MeasureResult,
  type PositionRow,
  type ResultEvent,
  type VarEvent,
} from '@tailrace/events';
import { Monitor, rederiveAlert, rederiveResult, slowResult } from '@tailrace/monitor';
import type { State } from '@tailrace/state';
import { alertAsPublished, figureAsPublished, figureIn } from './as-published.ts';
import { compare } from './differences.ts';
import { lastResult, publishedAlert, type LastResult } from './published.ts';
import type { AuditRecords } from './records.ts';
import { NotKept, Rewind, type RewoundFrame } from './rewind.ts';

/** Two sums of the same terms in another order differ by less than this share. */
const ROUNDING = 1e-9;

/** Use it for one question. Each throws `InputError` if the records cannot answer. */
export class Audit {
  /** A refusal for want of frames is told what is kept, and any refusal which files are damaged. */
  static async over<T>(records: AuditRecords, ask: (audit: Audit) => Promise<T>): Promise<T> {
    const audit = new Audit(records, await Rewind.over(records));
    try {
      return await ask(audit);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const range = error instanceof NotKept ? await audit.whatIsKept() : [];
      const damage = records.damaged
        .filter(({ file }) => !error.message.includes(file))
        .map(({ file, reason }) => `The archive's file ${file} is damaged: ${reason}`);
      throw new InputError([error.message, ...damage, ...range].join('. '));
    }
  }

  private constructor(
    private readonly records: AuditRecords,
    private readonly rewind: Rewind,
  ) {}

  /** Derives a figure or an alert again from the frames, and checks it against what went out. */
  async explain(request: ExplainRequest): Promise<ExplainAnswer> {
    const { alert } = request;
    const answer = await (alert === undefined ? this.figure(request) : this.alert(alert, request));
    const { catalogue } =
      answer.derived === false
        ? await this.rewind.recentState()
        : (await this.rewind.to(answer.frame)).at.state;
    const { zone } = catalogue.settings.close;
    const { damaged } = this.records;
    return {
      ...answer,
      zone,
      localTime: localTime(answer.time, zone),
      ...(damaged.length > 0 && { damaged }),
    };
  }

  async positions(book: string, moment: Moment): Promise<PositionRow[]> {
    const at = await this.evaluationAt(moment);
    return valueAt(at, positions(at, book));
  }

  /** As the frame alone gives them: with no incidents, and with slow measures run afresh. */
  async limits(moment: Moment): Promise<LimitStatus[]> {
    return new Monitor().limits.statuses(await this.evaluationAt(moment));
  }

  /** The event that the book would have had at that frame, with slow measures run on it too. */
  async result(type: ResultEvent['type'], book: string, moment: Moment): Promise<ResultEvent> {
    const at = await this.evaluationAt(moment);
    valueAt(at, positions(at, book));
    const { frame, time, catalogue } = at.state;
    const runs = [...(type === 'var' ? catalogue.defined.measure : [])]
      .filter(([, measure]) => intervalMs(measure) > 0)
      .map(([id, measure]) => [id, slowResult(at, book, measure)] as const);
    const heading = { type, book, frame, time: isoTime(time) } as ResultEvent;
    return rederiveResult(at, heading, new Map(runs));
  }

  /** Every book's headline figures at that frame. */
  async books(moment: Moment): Promise<BookRow[]> {
    const at = await this.evaluationAt(moment);
    const { frame, time, catalogue, books } = at.state;
    const [id, headline] = catalogue.headline;
    return [...books.paths()].map((book) => {
      const runs = new Map<string, MeasureResult>();
      if (intervalMs(headline) > 0) runs.set(id, slowResult(at, book, headline));
      const heading = { type: 'var', book, frame, time: isoTime(time) } as VarEvent;
      return bookRowOf(rederiveResult(at, heading, runs) as VarEvent);
    });
  }

  private async figure(request: ExplainRequest): Promise<ExplainAnswer> {
    let past: RewoundFrame;
    try {
      const frame = await this.frameOf(request.frame, request.at);
      past = await this.rewind.to(frame ?? (await this.rewind.latest()).number);
    } catch (error) {
      const published = error instanceof NotKept && (await this.asPublished(request, error));
      if (published) return published;
      throw error;
    }
    const answer = await this.explained(past, request, request);
    const type = answer.scenario === undefined ? 'var' : 'scenario-var';
    const { event, doubt } = await this.lastResult(type, answer.book, past);
    const confirmation = event && (await this.confirm(event, doubt === undefined, answer));
    return {
      ...answer,
      confirmations: confirmation ? [confirmation] : [],
      unconfirmed:
        event && doubt
          ? `the last result kept is of frame ${event.frame}, and ${doubt}`
          : (doubt ?? whyUnpublished(answer, confirmation)),
    };
  }

  private async asPublished(
    request: ExplainRequest,
    { message }: NotKept,
  ): Promise<ExplainAnswer | undefined> {
    if (request.at === undefined && request.frame === undefined) return undefined;
    const { frame = Infinity, time } =
      request.at === undefined
        ? { frame: request.frame, time: Infinity }
        : await this.rewind.locate(request.at);
    // Nothing says that the last result still stood at a moment after the records' end.
    const latest = await kept(this.rewind.latest());
    if (latest && frame > latest.number && time > latest.time) return undefined;
    const why = [message, ...(await this.whatIsKept())].join('. ');
    return figureAsPublished(this.records, this.rewind, request, { frame, time }, why);
  }

  private async alert(id: string, request: ExplainRequest): Promise<ExplainAnswer> {
    const published = await publishedAlert(this.records, id);
    if (!published) throw new NotKept(`no alert with the id ${id} is kept`);
    const { frame, limit, book } = published;
    let past: RewoundFrame;
    try {
      past = await this.rewind.to(frame);
    } catch (error) {
      if (!(error instanceof NotKept)) throw error;
      const { currency } = (await this.rewind.recentState()).catalogue.settings;
      const why = [error.message, ...(await this.whatIsKept())].join('. ');
      return alertAsPublished(published, currency, why);
    }
    const { at, touched, format } = past;
    const { defined, headline, settings } = at.state.catalogue;
    const { event, doubt } = await this.lastResult('var', book, past);
    const { runs, unchecked } = await this.slowRuns(event);
    const alert = rederiveAlert(at, touched, published, runs);
    const comparison = compare(published, alert, at, format);

    // Only the result that was in force tells on which frame a slow measure had last run.
    const { each, measure = headline[0] } = defined.limit.get(limit) ?? {};
    const isSlow = intervalMs(defined.measure.get(measure) ?? headline[1]) > 0;
    if (!comparison.matches && isSlow && (!event || doubt !== undefined)) {
      const why = `the result that tells when ${measure} had last run is not kept`;
      return alertAsPublished(published, settings.currency, why);
    }
    const slice = each && published.slice && String(published.slice[each] ?? NO_VALUE);

    // An alert with no figure may be about a limit or a book that was not there.
    const figure =
      published.observed === null
        ? withNoFigure(published, at.state)
        : await this.explained(past, { limit, book, slice }, request);
    const observed = alert && { published: published.observed, derived: alert.observed };
    const confirmation = { ...comparison, observed, unchecked };
    return { ...figure, alert, confirmations: [confirmation] };
  }

  private async explained(
    { at }: RewoundFrame,
    figure: FigureRequest,
    { sinceFrame, since }: ExplainRequest,
  ): Promise<ExplainAnswer> {
    const from = await this.frameOf(sinceFrame, since);
    if (from !== undefined && from >= at.state.frame)
      throw new InputError(`a change cannot run from frame ${from} to frame ${at.state.frame}`);
    const earlier = from === undefined ? undefined : (await this.rewind.to(from)).at;
    return valueAt(at, explainFigure(at, figure, earlier));
  }

  /**
   * A quiet book's result may be older than the frames. If it was still in force at the answer's
   * frame, no frame since has touched the book, so a later state gives it too.
   */
  private async confirm(
    published: ResultEvent,
    isInForce: boolean,
    answer: ExplainAnswer,
  ): Promise<Confirmation | undefined> {
    const own = await kept(this.rewind.to(published.frame));
    if (!own && !isInForce) return undefined;
    const past = own ?? (await this.rewind.to(await this.rewind.startOfRunTo(answer.frame)));
    const stamp = { frame: published.frame, time: Date.parse(published.time) };
    const at = new Evaluation(past.at.state, stamp);
    const { runs, unchecked } = await this.slowRuns(published);
    const derived = rederiveResult(at, published, runs);
    const [then, now] = [figureIn(published, answer), figureIn(derived, answer)];
    return {
      ...compare(published, derived, at, own?.format),
      observed:
        then === undefined || now === undefined ? undefined : { published: then, derived: now },
      unchecked,
    };
  }

  /** A slow measure's figure is of the frame that it names. If that has gone, it is taken as given. */
  private async slowRuns(
    published: ResultEvent | undefined,
  ): Promise<{ runs: Map<string, MeasureResult>; unchecked?: string[] }> {
    const runs = new Map<string, MeasureResult>();
    const unchecked: string[] = [];
    if (published?.type !== 'var') return { runs };
    for (const [id, result] of Object.entries(published.measures)) {
      if (result.frame === undefined) continue;
      const past = await kept(this.rewind.to(result.frame));
      if (!past) {
        unchecked.push(id);
        runs.set(id, result);
        continue;
      }
      const measure = past.at.state.catalogue.defined.measure.get(id);
      if (measure) runs.set(id, slowResult(past.at, published.book, measure));
    }
    return { runs, unchecked: unchecked.length > 0 ? unchecked : undefined };
  }

  private async lastResult(
    type: ResultEvent['type'],
    book: string,
    { at }: RewoundFrame,
  ): Promise<LastResult> {
    const { frame, time } = at.state;
    const isRecent = await this.rewind.isInLog(frame);
    return lastResult(this.records, { type, book }, { frame, time }, isRecent);
  }

  private async evaluationAt(moment: Moment): Promise<Evaluation> {
    return (await this.rewind.to(await this.rewind.frameAt(moment))).at;
  }

  private async frameOf(frame?: number, time?: Moment): Promise<number | undefined> {
    return time === undefined ? frame : this.rewind.frameAt(time);
  }

  /** As sentences. */
  private async whatIsKept(): Promise<string[]> {
    const { archive, whyNoArchive } = this.records;
    const zone = (await kept(this.rewind.recentState()))?.catalogue.settings.close.zone ?? 'UTC';
    const when = (time: number): string =>
      zone === 'UTC' ? isoTime(time) : `${isoTime(time)} (${localTime(time, zone)} in ${zone})`;
    const [oldest, latest] = [await kept(this.rewind.oldest()), await kept(this.rewind.latest())];
    const { frames, results, closes } = archive ? this.records.note(archive.ranges()) : {};
    // The first frames have no time until an input brings one.
    const from = oldest?.time === 0 ? frames?.from : oldest?.time;
    return [
      oldest &&
        latest &&
        `Frames are kept from ${oldest.number}${from ? `, of ${when(from)},` : ''} to ${latest.number}, of ${when(latest.time)}`,
      results && `Results are kept from ${when(results.from)}`,
      closes && `Closes and alerts are kept from ${when(closes.from)}`,
      whyNoArchive,
    ].filter((sentence) => sentence !== undefined);
  }
}

/** A busy worker skips frames, so the result in force may confirm another figure than the answer's. */
function whyUnpublished(answer: ExplainAnswer, confirmation?: Confirmation): string | undefined {
  if (!confirmation?.observed || confirmation.frame === answer.frame) return undefined;
  const { published, derived } = confirmation.observed;
  const { observed } = answer;
  const isSame =
    derived === null || observed === null
      ? derived === observed
      : Math.abs(derived - observed) <= ROUNDING * Math.abs(observed);
  if (isSame) return undefined;
  const figure = published === null ? 'no figure' : String(Number(published.toPrecision(9)));
  return `this figure was not published. The result in force was of frame ${confirmation.frame}, and had ${figure}`;
}

async function kept<T>(reading: Promise<T>): Promise<T | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof NotKept) return undefined;
    throw error;
  }
}

function valueAt<T>({ state }: Evaluation, answer: Result<T>): T {
  if (!answer.ok) throw new InputError(`at frame ${state.frame}, ${answer.reason}`);
  return answer.value;
}

function withNoFigure(alert: AlertEvent, state: State): ExplainAnswer {
  const { schema, time, frame, limit, book, slice, reason } = alert;
  const { figure, measure, scenario, bucket, unit } =
    state.catalogue.defined.limit.get(limit) ?? {};
  const { currency } = state.catalogue.settings;
  return {
    ...{
      type: 'explain',
      schema,
      time,
      frame,
      currency,
      limit,
      book,
      slice,
      figure,
      measure,
      scenario,
      bucket,
      unit,
    },
    ...{ observed: null, change: null, contributors: [], reason, confirmations: [] },
  };
}
