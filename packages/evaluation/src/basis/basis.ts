// Stage 1, the basis: what lasts from frame to frame, until a close or a definition.
import { weakMemo } from '@tailrace/basics';
import type { Measure } from '@tailrace/events';
import { column } from '../ids.ts';
import { NOW, slopesAt } from '../instruments/point.ts';
import type { Priced, Unit, Valued } from '../instruments/unit.ts';
import type { MarketParts } from '../market/live-market.ts';
import { pastDays, type Outcomes } from './outcomes.ts';
import type { DayRange } from './past-days.ts';
import { simulatedPaths } from './paths.ts';
import { Rows, type DeskState } from './rows.ts';
import { pastRuns } from './runs.ts';

/** Each measure has a window, or two more for a search for the worst period. Stress tests ask for others. */
const WINDOWS_MAX = { perMeasure: 3, others: 16 };

/** Everything here is keyed on its inputs, so every figure has the same bits with a new basis. */
export class Basis {
  /** By instrument id: each one as it was last priced. */
  readonly units: (Unit | undefined)[] = [];
  /** By instrument id: its totals, with the unit that they are of. */
  readonly totals: ({ readonly unit: Unit; readonly valued: Valued } | undefined)[] = [];
  readonly slopesNow = column((unit: Priced) => slopesAt(NOW, unit));
  /** The latest to be asked for is last. */
  private readonly windows = new Map<string, Outcomes>();
  private timeless?: boolean;

  /** Two bases with the same definitions may share their `rows`. */
  constructor(
    private readonly desk: DeskState,
    private readonly market: Pick<MarketParts, 'closing'>,
    readonly rows = new Rows(desk),
  ) {}

  /** The window's days one by one, or each run of `runDays` of them. */
  pastDays(range: DayRange, isFiltered: boolean, runDays = 1): Outcomes {
    const { windows } = this;
    const key = `${range.first} ${range.count} ${isFiltered} ${runDays}`;
    const outcomes =
      windows.get(key) ??
      (runDays === 1 ? pastDays(range, isFiltered) : pastRuns(range, isFiltered, runDays));
    windows.delete(key);
    windows.set(key, outcomes);
    const { size: measures } = this.desk.catalogue.defined.measure;
    if (windows.size > WINDOWS_MAX.perMeasure * measures + WINDOWS_MAX.others)
      windows.delete(windows.keys().next().value!);
    return outcomes;
  }

  readonly paths = weakMemo((measure: Measure) =>
    simulatedPaths(this.market.closing.matrix, measure),
  );

  /** Time alone changes no instrument's value. */
  get isTimeless(): boolean {
    const { instrument } = this.desk.catalogue.defined;
    return (this.timeless ??= [...instrument.values()].every(
      ({ kind }) => kind === 'equity' || kind === 'cash',
    ));
  }
}
