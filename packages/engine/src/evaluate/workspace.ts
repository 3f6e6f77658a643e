import { memo } from '@tailrace/events';
import { SymmetricMatrix, type Vector } from '@tailrace/kernels';
import type { ReturnSeries } from '@tailrace/volatility';
import type { BookForm } from '../methods/normal/plain-variance.ts';
import { RecurringBooks } from '../methods/normal/recurring-books.ts';
import type { Screen } from '../methods/simulation/screen.ts';
import type { Position } from '../state/holding.ts';
import type { State } from '../state/state.ts';
import { FactorClasses } from './factor-classes.ts';
import { Register } from './register.ts';

export interface KeptWindow {
  /** The same at every frame, so that the kernels keep them and a screen can rely on them. */
  readonly vectors: WeakMap<ReturnSeries, Vector>;
  /** By book. */
  readonly screens: Map<string, Screen>;
}

/** Futures traded today and symbols only asked about add units. This many more, and it starts again. */
const SPARE_UNITS_MAX = 5000;

/** 80 MB. Past it the views' columns are dropped, and those still in use are gathered again. */
const COLUMN_ENTRIES_MAX = 10_000_000;

/**
 * The work that lasts from frame to frame, until a close or a definition changes everything.
 * It saves time and nothing else: every figure has the same bits with a new one.
 */
export class Workspace {
  readonly covariance: SymmetricMatrix;
  /** The factors behind a list of positions, where neither time nor a price can change them. */
  readonly factorsOf = new WeakMap<readonly Position[], ReadonlySet<string>>();
  /** By book. */
  readonly forms = new Map<string, BookForm>();
  /** Among the books whose forms are wide. */
  readonly recurring = new RecurringBooks();
  /** By range of days, and whether they are filtered. */
  readonly windows = memo<string, KeptWindow>(() => ({
    vectors: new WeakMap(),
    screens: new Map(),
  }));
  private units = new Register();
  private factorClasses?: FactorClasses;
  private timeless?: boolean;
  private readonly columns = new Map<string, Float64Array>();
  private columnEntries = 0;

  constructor(readonly state: State) {
    this.covariance = new SymmetricMatrix(state.market.covariance.rows);
  }

  /** For a new evaluation. */
  register(): Register {
    const { market, catalogue } = this.state;
    const needed = market.factors.size + catalogue.defined.instrument.size;
    if (this.units.names.length > needed + SPARE_UNITS_MAX) this.units = new Register();
    return this.units;
  }

  /** The covariance's `columnsAt`, which a correlation view reads at every frame. */
  readonly closingColumns = (indices: readonly number[]): Float64Array => {
    const { covariance } = this.state.market;
    const key = `${covariance.rows.length} ${indices.join()}`;
    let entries = this.columns.get(key);
    if (!entries) {
      if (this.columnEntries > COLUMN_ENTRIES_MAX) {
        this.columns.clear();
        this.columnEntries = 0;
      }
      entries = covariance.columnsAt(indices);
      this.columns.set(key, entries);
      this.columnEntries += entries.length;
    }
    return entries;
  };

  get classes(): FactorClasses {
    return (this.factorClasses ??= new FactorClasses(this.state.catalogue.defined.factor));
  }

  /** Time alone changes no instrument's value. */
  get isTimeless(): boolean {
    const { instrument } = this.state.catalogue.defined;
    return (this.timeless ??= [...instrument.values()].every(
      ({ kind }) => kind === 'equity' || kind === 'cash',
    ));
  }
}
