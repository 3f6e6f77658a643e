import type { IsoDate } from '@tailrace/basics';
import type { VarEvent } from '@tailrace/events';
import { Pipeline } from '@tailrace/monitor';
import { odditiesOf, quotesOf } from '../oddities/oddities.ts';
import type { Oddity } from '../oddities/oddity.ts';
import { sized, unsized } from '../positions/sizing.ts';
import type { SkippedRow } from '../reading.ts';
import { openDesk, type DeskSource } from './desk-file.ts';

export interface FileReport {
  readonly file: string;
  readonly role: 'prices' | 'positions';
  /** How it was read, by topic. */
  readonly facts: Readonly<Record<string, string>>;
  /** The first thousand. */
  readonly skipped: readonly SkippedRow[];
  readonly skippedCount: number;
}

interface SeriesReport {
  readonly symbol: string;
  readonly closes: number;
  readonly from: IsoDate;
  readonly to: IsoDate;
  readonly last: number;
  /** The desk holds or declares it. */
  readonly used: boolean;
}

export interface Inspection {
  readonly files: readonly FileReport[];
  readonly series: readonly SeriesReport[];
  readonly findings: readonly Finding[];
}

type Finding = Pick<Oddity, 'symbol' | 'date' | 'message'> & {
  readonly kind: Oddity['kind'] | 'reading' | 'desk';
};

/** How a desk's files were read, and all that looks wrong in them. */
export function inspect(source: Omit<DeskSource, 'warn'>): Inspection {
  const said: string[] = [];
  const desk = openDesk({ ...source, warn: (message) => said.push(message), warnsOfUnused: true });
  const loaded = desk.files.load(() => true);
  const { history, holdings, needs } = loaded;
  const quotes = quotesOf(loaded);
  const oddities = odditiesOf(loaded, quotes).map(({ isMinor, ...finding }) => finding);

  const positions = sized(holdings, history, desk);
  const startTime = history.days.length > 0 ? undefined : Date.now();
  const pipeline = new Pipeline(
    { ...desk, load: () => ({ history, positions }) },
    { atClose: true, startTime },
  );
  const total = pipeline
    .flush()
    .find((event): event is VarEvent => event.type === 'var' && event.book === 'total');
  const explained = new Set(
    oddities.flatMap(({ kind, symbol }) => (kind === 'unpriced' ? [symbol, unsized(symbol!)] : [])),
  );
  const unvalued = (history.days.length > 0 ? (total?.quality.unpriced ?? []) : []).filter(
    (symbol) => !explained.has(symbol),
  );

  const priceFiles = loaded.files.map(({ reading }) => reading);
  const readings = [...priceFiles, ...desk.files.positionFiles];
  const skips = new Set(
    readings.flatMap((each) => each.warnings().filter((text) => !each.doubts.has(text))),
  );
  return {
    files: readings.map(({ file, facts, skipped, skippedCount }, i) => ({
      file,
      role: i < priceFiles.length ? 'prices' : 'positions',
      facts: Object.fromEntries(facts),
      skipped,
      skippedCount,
    })),
    series: [...quotes.values()].map(({ symbol, dates, prices }) => ({
      symbol,
      closes: prices.length,
      from: dates[0]!,
      to: dates.at(-1)!,
      last: prices.at(-1)!,
      used: needs.returns.has(symbol),
    })),
    findings: [
      ...said
        .filter((message) => !skips.has(message))
        .map((message): Finding => ({ kind: 'reading', message })),
      ...pipeline.warnings.map((message): Finding => ({ kind: 'desk', message })),
      ...unvalued.map((symbol): Finding => {
        const message = `${symbol} cannot be valued: a price, curve or exchange rate that it needs is missing`;
        return { kind: 'unpriced', symbol, message };
      }),
      ...oddities,
    ],
  };
}
