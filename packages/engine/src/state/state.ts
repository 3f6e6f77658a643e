import { failure, type Definition, type Result, type Scenario } from '@tailrace/events';
import { Currencies, holdable, UNDECLARED_INSTRUMENT, type Holdable } from '@tailrace/pricing';
import { resolveTargets, type Targets, type Universe } from '@tailrace/stress';
import type { Clock, Cursor, LastClose } from '../frame.ts';
import { Books } from './books.ts';
import { Catalogue } from './catalogue.ts';
import type { Factor } from './factor.ts';
import type { Marks } from './holding.ts';
import { Ledger } from './ledger.ts';
import { FACTORS_MAX, Market } from './market.ts';

/** All that the frames so far add up to. Only `apply` and `restore` change it. */
export class State {
  /** The last frame applied. The first is 1. */
  frame = 0;
  time = 0;
  /** The first time that the pipeline knew. Prices with no time of their own age from here. */
  startTime = 0;
  clock: Clock = 'event';
  lastClose?: LastClose;
  /** The desk file's definitions as last applied, to tell its edits from live ones. */
  deskFile: readonly Definition[] = [];
  /** The close that the desk file's positions were loaded at. */
  seededAt?: number;
  readonly cursors = new Map<string, Cursor>();
  readonly catalogue = new Catalogue();
  readonly market = new Market(this.catalogue);
  readonly books = new Books();
  readonly ledger = new Ledger();

  private currencies?: Currencies;
  private readonly instruments = new Map<string, Result<Holdable>>();
  private targets = new WeakMap<Scenario, Result<Targets>>();

  readonly marksNow = this.marksAt((factor) => factor.quote?.price);
  readonly marksAtReference = this.marksAt((factor) => factor.reference);

  /** How to value a symbol. Its factors may still lack prices. */
  instrument(symbol: string): Result<Holdable> {
    let instrument = this.instruments.get(symbol);
    if (!instrument) {
      const { settings, defined } = this.catalogue;
      const terms = defined.instrument.get(symbol);
      instrument =
        settings.strict && !terms && !defined.factor.has(symbol)
          ? failure('it is not declared, and the desk is strict')
          : holdable(symbol, terms ?? UNDECLARED_INSTRUMENT, this.fx);
      this.instruments.set(symbol, instrument);
    }
    return instrument;
  }

  /** The same, for callers with no use for the reason. */
  holdable(symbol: string): Holdable | undefined {
    const instrument = this.instrument(symbol);
    return instrument.ok ? instrument.value : undefined;
  }

  targetsOf(scenario: Scenario): Result<Targets> {
    let targets = this.targets.get(scenario);
    if (!targets) {
      targets = resolveTargets(scenario, this.universe(), this.fx);
      this.targets.set(scenario, targets);
    }
    return targets;
  }

  /** Makes a factor known, if there is room. Selectors may then match it. */
  track(symbol: string): void {
    const { factors } = this.market;
    if (factors.has(symbol) || factors.size >= FACTORS_MAX) return;
    this.market.ensure(symbol);
    this.targets = new WeakMap();
  }

  /** Call when a setting, factor or instrument has changed. */
  forgetResolved(): void {
    this.currencies = undefined;
    this.instruments.clear();
    this.targets = new WeakMap();
  }

  private get fx(): Currencies {
    const { settings, defined } = this.catalogue;
    return (this.currencies ??= new Currencies(settings.currency, defined.factor));
  }

  private universe(): Universe {
    const symbols = [...this.market.factors.keys()];
    return new Map(symbols.map((symbol) => [symbol, this.catalogue.factor(symbol)]));
  }

  private marksAt(levelOf: (factor: Factor) => number | undefined): Marks {
    return (pricer) => {
      const levels: number[] = [];
      for (const symbol of pricer.factors) {
        const factor = this.market.factors.get(symbol);
        const level = factor && levelOf(factor);
        if (level === undefined) return undefined;
        levels.push(level);
      }
      return pricer.value(levels);
    };
  }
}

export function cursorKey({ topic, partition }: Pick<Cursor, 'topic' | 'partition'>): string {
  return `${topic}:${partition}`;
}
