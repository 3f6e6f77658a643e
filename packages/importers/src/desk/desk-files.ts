import { resolve } from 'node:path';
import { Calendar, didYouMean, InputError, type Day } from '@tailrace/basics';
import type { DeskFile, FileEntry, FileSettings, HoldingRow } from '@tailrace/events';
import { BOOKS_MAX } from '@tailrace/sequencer';
import { filesAt } from '../bytes/folder.ts';
import { someOf } from '../cells/words.ts';
import { quotesOf } from '../oddities/oddities.ts';
import type { Loaded, Quotes } from '../oddities/oddity.ts';
import { vetted, withoutFaults, type Vetted } from '../oddities/vetting.ts';
import { withOneSpelling } from '../positions/books.ts';
import type { StatedHolding } from '../positions/holdings.ts';
import { readPositions } from '../positions/positions-file.ts';
import { filedCloses, movesAtWeekends, type FiledCloses } from '../prices/filed-closes.ts';
import { historyOf } from '../prices/history.ts';
import { WantedSymbols } from '../prices/naming.ts';
import { readPrices, type PriceFile } from '../prices/price-file.ts';
import { FileReading } from '../reading.ts';
import { NeededSeries } from './needs.ts';

/** Asked for only when the files are needed, which a restart does not. */
export interface FileEntries {
  prices(): readonly FileEntry[];
  positions(): readonly (FileEntry | HoldingRow)[];
}

interface Context {
  /** False if the desk leaves `days` to its default. */
  readonly statesDays: boolean;
  readonly flags: FileSettings;
  readonly hasDesk: boolean;
  readonly warn: (message: string) => void;
  readonly warnsOfUnused: boolean;
}

const NAMES_SHOWN_MAX = 5;

/** The files of one desk, each worked out once and when it is first needed. */
export class DeskFiles {
  readonly positionFiles: FileReading[] = [];
  calendar: Calendar;
  private held?: { holdings: StatedHolding[]; needs: NeededSeries };
  private priceFiles?: PriceFile[];
  /** Opening a desk asks for them several times. A server that runs on should not keep them. */
  private closes?: WeakRef<FiledCloses>;
  private readonly said = new Set<string>();

  constructor(
    private desk: DeskFile,
    private readonly entries: FileEntries,
    private readonly context: Context,
  ) {
    this.calendar = new Calendar(desk.settings);
  }

  positions(): { holdings: StatedHolding[]; needs: NeededSeries } {
    if (this.held) return this.held;
    const listed = this.entries.positions().flatMap((item): StatedHolding[] =>
      'file' in item
        ? this.readingsOf([item]).flatMap((reading) => {
            this.positionFiles.push(reading);
            return readPositions(reading);
          })
        : [item],
    );
    const holdings = withOneSpelling(listed);
    this.report(this.positionFiles);
    checkBookCount(holdings);
    return (this.held = { holdings, needs: new NeededSeries(this.desk, holdings) });
  }

  /** Takes on terms that were worked out from the files, without reading them again. */
  adopt(desk: DeskFile): void {
    const { holdings } = this.positions();
    if (desk.settings.days !== this.desk.settings.days) {
      this.calendar = new Calendar(desk.settings);
      this.closes = undefined;
    }
    this.desk = desk;
    this.held = { holdings, needs: new NeededSeries(desk, holdings) };
  }

  prices(): PriceFile[] {
    if (this.priceFiles) return this.priceFiles;
    const entries = this.entries.prices();
    this.positions();
    // A folder of prices often has the positions in it too.
    const named = new Set(entries.map(({ file }) => file));
    const positions = new Set(this.positionFiles.map(({ file }) => resolve(file)));
    const readings = this.readingsOf(entries).filter(
      ({ file }) => named.has(file) || !positions.has(resolve(file)),
    );
    const wanted = this.wantedFrom(readings);
    this.priceFiles = readings.map((reading) => readPrices(reading, wanted));
    this.reportPrices(this.priceFiles);
    this.checkInverted(this.priceFiles);
    return this.priceFiles;
  }

  /** Every series as its files have it, whatever the desk declares. No series is refused or left out. */
  quotes(): Map<string, Quotes> {
    const history = historyOf(this.filedCloses());
    return quotesOf({ files: this.prices(), history, needs: this.positions().needs });
  }

  /** Whether all that is held trades at weekends, so that the desk's `days` should be `all`. */
  tradesAtWeekends(): boolean {
    const { atWeekends, others } = this.heldSeries();
    return atWeekends.length > 0 && others.length === 0;
  }

  load(includes: (day: Day) => boolean): Loaded {
    this.checkWeekends();
    const { history, faults, refusal } = this.vetted(includes);
    if (refusal) throw refusal;
    const [files, { hasDesk }] = [this.prices(), this.context];
    this.reportPrices(files);
    return { files, history, faults, ...this.positions(), hasDesk };
  }

  /** The price files for a replay up to a time, without what a history of them would leave out. */
  streamed(end: number): PriceFile[] {
    const outcome = this.vetted((day) => day.closeTime <= end);
    const { dependedOn } = this.positions().needs;
    for (const { symbol, message } of outcome.faults)
      if (
        dependedOn.has(symbol!) &&
        (outcome.unusable.has(symbol!) || outcome.dropped.has(symbol!))
      )
        this.say(message);
    return this.prices().map((file) => withoutFaults(file, outcome, this.calendar));
  }

  private vetted(includes: (day: Day) => boolean): Vetted {
    const [filed, { hasDesk }] = [this.filedCloses(), this.context];
    const history = historyOf(filed, includes);
    return vetted({ files: this.prices(), history, ...this.positions(), hasDesk }, filed);
  }

  private filedCloses(): FiledCloses {
    const closes = this.closes?.deref() ?? filedCloses(this.prices(), this.calendar);
    this.closes = new WeakRef(closes);
    return closes;
  }

  /** The series that the holdings rest on, but for exchange rates, by whether a weekend's closes are merged into Monday's. */
  private heldSeries(): { atWeekends: string[]; others: string[] } {
    const filed = this.filedCloses();
    const { dependedOn, factors } = this.positions().needs;
    const held = [...filed.series].filter(
      ([symbol]) => dependedOn.has(symbol) && factors.get(symbol)?.kind !== 'fx',
    );
    const atWeekends = held.flatMap(([symbol, own]) => (movesAtWeekends(filed, own) ? symbol : []));
    const others = held.map(([symbol]) => symbol).filter((symbol) => !atWeekends.includes(symbol));
    return { atWeekends, others };
  }

  /**
   * Beside markets that shut, Friday to Monday is rightly one day: counting weekends would dilute their
   * risk with days on which they cannot move. With no such market, it makes two or three days' move one.
   */
  private checkWeekends(): void {
    if (this.context.statesDays) return;
    const { atWeekends, others } = this.heldSeries();
    if (atWeekends.length === 0) return;
    const fact = `the prices of ${someOf(atWeekends, NAMES_SHOWN_MAX)} move at weekends`;
    if (others.length === 0 && this.context.hasDesk) {
      throw new InputError(
        `${fact}; write \`days: all\` in the desk to count each day, or \`days: weekdays\` to count a weekend's move as part of Monday's`,
      );
    }
    this.say(
      `${fact}, and those moves count as part of Monday's; to count each day, write \`days: all\` in a desk file`,
    );
  }

  /** A reading for each file, and for each file in a folder. */
  readingsOf(entries: readonly FileEntry[]): FileReading[] {
    return entries.flatMap(({ file, ...own }) =>
      filesAt(file).map((path) => new FileReading(path, own, this.context.flags)),
    );
  }

  wantedFrom(readings: readonly FileReading[]): WantedSymbols {
    const { returns, instruments } = this.positions().needs;
    return new WantedSymbols(
      [...returns.keys(), ...instruments.keys()],
      readings.map(({ file }) => file),
    );
  }

  /** Passes on what has not been said yet. Some doubts arise only as the rows are read. */
  report(readings: readonly FileReading[]): void {
    for (const reading of readings) for (const message of reading.warnings()) this.say(message);
  }

  /** A file that no holding depends on is passed over, unless it may hide a series that is missing. */
  private reportPrices(files: readonly PriceFile[]): void {
    const { dependedOn } = this.positions().needs;
    const named = new Set(files.flatMap(({ units }) => [...units.keys()]));
    const isComplete = dependedOn.size > 0 && [...dependedOn].every((symbol) => named.has(symbol));
    const bears = ({ units }: PriceFile): boolean =>
      [...units.keys()].some((symbol) => dependedOn.has(symbol));
    const reported = isComplete && !this.context.warnsOfUnused ? files.filter(bears) : files;
    this.report(reported.map(({ reading }) => reading));
  }

  /** A misspelt symbol would leave the rate as it was. One entry may be a folder of many files. */
  private checkInverted(files: readonly PriceFile[]): void {
    const symbols = new Set(files.flatMap(({ units }) => [...units.keys()]));
    const stated = new Set(files.flatMap(({ reading }) => reading.settings.invert ?? []));
    for (const symbol of [...stated].filter((each) => !symbols.has(each))) {
      this.say(`the desk's prices have no ${symbol} to invert${didYouMean(symbol, symbols)}`);
    }
  }

  private say(message: string): void {
    if (!this.said.has(message)) this.context.warn(message);
    this.said.add(message);
  }
}

/** Here, unlike in the pipeline, the row that goes over can be named. */
function checkBookCount(holdings: readonly StatedHolding[]): void {
  const books = new Set(['total']);
  for (const { book, origin } of holdings) {
    for (let path = book; path !== '' && !books.has(path); path = path.replace(/\/?[^/]*$/, '')) {
      books.add(path);
    }
    if (books.size <= BOOKS_MAX) continue;
    throw new InputError(
      `${book} would take the desk past its limit of ${BOOKS_MAX} books; group the positions into fewer`,
      origin,
    );
  }
}
