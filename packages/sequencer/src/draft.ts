import { didYouMean } from '@tailrace/basics';
import { quote as quoteInput, type Arrival, type Rejection } from '@tailrace/events';
import {
  applyChange,
  DESK_FILE,
  finishFrame,
  Touched,
  type Change,
  type Cursor,
  type DepthChange,
  type Factor,
  type Frame,
  type HeldChange,
  type Implied,
  type Quote,
  type Signed,
  type State,
} from '@tailrace/state';
import { MarketPrices } from './market-prices.ts';
import { QuotedInstruments } from './quoted-instruments.ts';
import { Recalibrator } from './recalibrator.ts';
import { RhythmLearner } from './rhythm.ts';

/** A frame's rejections suggest a name until there are this many. Each suggestion searches every name. */
const SUGGESTIONS_MAX = 100;

/** Why an event is not applied. */
export type Refusal = Pick<Rejection, 'code' | 'reason'>;

/** Decides which changes wait for approval, and keeps them. */
export interface ApprovalGate {
  readonly held: ReadonlyMap<string, HeldChange>;
  holds(change: Change): boolean;
}

/** The kinds of change that go into the log of changes, and who makes each when no event does. */
const DEFAULT_AUTHORS: Partial<Record<Change['kind'], Signed | null>> = {
  settings: { by: DESK_FILE },
  define: { by: DESK_FILE },
  history: { by: DESK_FILE },
  adjustment: {},
  increase: {},
  propose: {},
  'proposal-end': {},
  // A close that comes by the clock has no author.
  close: null,
};

/** What a rejection says of where its event came from. */
export function originOf({ source, raw }: Arrival): Pick<Rejection, 'source' | 'input'> {
  return { source, input: quoteInput(raw) };
}

/**
 * The frame being decided. Each change is applied as it is added, since the next decision depends
 * on it, so the state runs ahead of the log until the frame is written.
 */
export class Draft {
  /** The pipeline's time. It never goes back. */
  time: number;
  /** Counts the changes and quotes ever added, to tell an accepted event from a repeat. */
  accepted = 0;
  /** The machine's time, as last passed in. */
  realTime?: number;
  private author?: Signed;
  private gate?: ApprovalGate;
  private changes: Change[] = [];
  private rejections: Rejection[] = [];
  touched = new Touched();
  /** A cursor for each partition. There are few, and a search is quicker than making a key for every tick. */
  private cursors: Cursor[] = [];
  /** Each symbol's latest tick. Ticks are queued here so that a burst costs one change. */
  private readonly quotes = new Map<string, Quote>();
  private readonly depths = new Map<string, DepthChange>();
  private readonly implied = new Map<string, Implied>();
  /** The calibration that each instrument's queued price implies. */
  private readonly amounts = new Map<string, number>();
  private newSymbols = 0;
  readonly rhythms: RhythmLearner;
  readonly quoted: QuotedInstruments;
  readonly recalibrator: Recalibrator;
  readonly marketPrices: MarketPrices;

  constructor(readonly state: State) {
    this.time = state.time;
    this.rhythms = new RhythmLearner(state);
    this.quoted = new QuotedInstruments(this);
    this.recalibrator = new Recalibrator(this, this.quoted);
    this.marketPrices = new MarketPrices(this, this.quoted, this.recalibrator);
  }

  get hasChanges(): boolean {
    return this.changes.length + this.quotes.size + this.implied.size > 0;
  }

  get isEmpty(): boolean {
    return !this.hasChanges && this.rejections.length + this.cursors.length === 0;
  }

  get factorCount(): number {
    return this.state.market.factors.size + this.newSymbols;
  }

  latestQuote(symbol: string): Quote | undefined {
    return this.quotes.get(symbol) ?? this.state.market.factors.get(symbol)?.quote;
  }

  latestImplied(symbol: string): Implied | undefined {
    const applied = this.quotes.has(symbol) ? undefined : this.state.market.factors.get(symbol);
    return this.implied.get(symbol) ?? applied?.implied;
  }

  latestMark(symbol: string): number | undefined {
    return (this.latestImplied(symbol) ?? this.latestQuote(symbol))?.price;
  }

  /** What the instrument's own price adds to its spread, volatility or basis. */
  latestCalibration(symbol: string): number {
    return (
      this.amounts.get(symbol) ?? this.state.market.factors.get(symbol)?.calibration?.amount ?? 0
    );
  }

  knows(symbol: string): boolean {
    return this.quotes.has(symbol) || this.state.market.factors.has(symbol);
  }

  isQuotedToday(symbol: string): boolean {
    return this.quotes.has(symbol) || this.state.market.factors.get(symbol)?.today !== undefined;
  }

  /** The open day's spread and volume so far. */
  latestDepth(symbol: string): DepthChange {
    return this.depths.get(symbol) ?? this.state.market.factors.get(symbol)?.depth?.today ?? {};
  }

  quote(symbol: string, quote: Quote, depth?: DepthChange): void {
    const factor = this.state.market.factors.get(symbol);
    if (startsFromFirstPrice(factor) && this.quotes.has(symbol)) this.applyQueuedTicks();
    if (depth) this.depths.set(symbol, depth);
    if (!factor && !this.knows(symbol)) this.newSymbols += 1;
    const isFirst = !factor?.quote && !this.quotes.has(symbol);
    this.quotes.set(symbol, quote);
    this.marketPrices.noteQuote(symbol, quote.time, isFirst);
    if (this.implied.size > 0) this.implied.delete(symbol);
    this.accepted += 1;
  }

  imply(symbol: string, implied: Implied): void {
    this.implied.set(symbol, implied);
  }

  calibrate(symbol: string, amount: number): void {
    this.amounts.set(symbol, amount);
  }

  /** Call before reading prices from the state, which does not have the queued ticks yet. */
  applyQueuedTicks(): void {
    this.applyQueuedQuotes();
    if (this.amounts.size > 0) this.record({ kind: 'calibrations', amounts: [...this.amounts] });
    this.amounts.clear();
    const learned = this.rhythms.takeChange();
    if (learned) this.record(learned);
  }

  private applyQueuedQuotes(): void {
    if (this.quotes.size + this.implied.size === 0) return;
    const quotes = [...this.quotes].map(([symbol, { price, time, pace }]) =>
      pace ? ([symbol, price, time, pace] as const) : ([symbol, price, time] as const),
    );
    this.quotes.clear();
    this.newSymbols = 0;
    this.record({ kind: 'quotes', quotes });
    if (this.depths.size > 0) this.record({ kind: 'depth', depths: [...this.depths] });
    this.depths.clear();
    if (this.implied.size > 0) this.record({ kind: 'implied', marks: [...this.implied] });
    this.implied.clear();
  }

  add(change: Change): void {
    this.applyQueuedTicks();
    if (this.gate?.holds(change)) return;
    this.recalibrator.beforeChange(change);
    this.record(this.signed(change));
    this.accepted += 1;
  }

  /** The changes that `act` adds are this author's. A gate may hold them back for approval. */
  withAuthor<T>(author: Signed, act: () => T, gate?: ApprovalGate): T {
    const outer = { author: this.author, gate: this.gate };
    Object.assign(this, { author, gate });
    try {
      return act();
    } finally {
      Object.assign(this, outer);
    }
  }

  /** What the present author has sent that waits for approval. */
  get held(): HeldChange[] {
    return [...(this.gate?.held.values() ?? [])];
  }

  reject(rejection: Rejection): void {
    this.rejections.push(rejection);
  }

  /** A clause for the reason of a rejection. */
  didYouMean(name: string, known: Iterable<string>): string {
    return this.rejections.length < SUGGESTIONS_MAX ? didYouMean(name, known) : '';
  }

  advanceCursor(cursor: Cursor): void {
    const { cursors } = this;
    let place = 0;
    while (
      place < cursors.length &&
      (cursors[place]!.partition !== cursor.partition || cursors[place]!.topic !== cursor.topic)
    )
      place++;
    cursors[place] = cursor;
  }

  /** Ends the frame, leaving the state exactly as `apply` would, and starts the next. */
  finish(): { frame: Frame; touched: Touched } {
    this.applyQueuedTicks();
    const { state, time, changes, rejections, cursors, touched } = this;
    const frame = { number: state.frame + 1, time, changes, rejections, cursors };
    finishFrame(state, frame, touched);
    this.changes = [];
    this.rejections = [];
    this.touched = new Touched();
    this.cursors = [];
    return { frame, touched };
  }

  private signed(change: Change): Change {
    const defaultAuthor = DEFAULT_AUTHORS[change.kind];
    const isSeed = this.state.frame === 0 && change.kind !== 'settings';
    const author = defaultAuthor !== undefined && !isSeed && (this.author ?? defaultAuthor);
    if (!author) return change;
    // As it will be after JSON, where an undefined field overrides nothing.
    const fields = Object.entries<unknown>({ ...author, realTime: this.realTime });
    return { ...change, signed: Object.fromEntries(fields.filter(([, it]) => it !== undefined)) };
  }

  private record(change: Change): void {
    applyChange(this.state, change, this.touched);
    this.changes.push(change);
  }
}

/** Whether the day's P&L will be measured from the queued tick, which a later tick must then not replace. */
function startsFromFirstPrice(factor: Factor | undefined): boolean {
  return !factor?.today && (factor?.series.lastClose === undefined || factor.lacksLastClose);
}
