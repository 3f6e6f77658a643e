// A first desk file for the user's own files.
import { relative, resolve, sep } from 'node:path';
import { UNDECLARED_FACTOR } from '@tailrace/basics';
import type { FileSettings } from '@tailrace/events';
import { pairIn, pairOf } from '@tailrace/pricing';
import { filesAt } from '../bytes/folder.ts';
import { isCurrency } from '../cells/currencies.ts';
import { baseOf } from '../oddities/exchange-rates.ts';
import { quotesOf } from '../oddities/oddities.ts';
import type { Quotes } from '../oddities/oddity.ts';
import { looksLikeYield, tenorIn } from '../oddities/yields.ts';
import { inlineYaml, type Reading } from '../reading.ts';
import { currencyTerms } from './currency-terms.ts';
import { openDesk, type DeskSource } from './desk-file.ts';

type Entry = Record<string, unknown>;

const FOR_POSITIONS = [
  'encoding',
  'separator',
  'sheet',
  'decimal',
  'columns',
  'rename',
  'defaultBook',
];

/** The text of a desk file to be kept in `folder`. It points at the files, which stay where they are. */
export function draftDesk(
  folder: string,
  source: Pick<DeskSource, 'prices' | 'positions' | 'reading'>,
): string {
  const desk = openDesk({ ...source, warn: () => undefined });
  const loaded = desk.files.load(() => true);
  const quotes = quotesOf(loaded);
  const pathTo = (file: string): string =>
    relative(folder, resolve(file)).split(sep).join('/') || '.';
  const factors = new Map<string, Entry>();
  const rates = new Set<string>();

  const settings = new Map(
    loaded.files.map(({ reading, units }): [string, Entry] => {
      const own = [...units.keys()].flatMap((symbol) => quotes.get(symbol) ?? []);
      const base = baseOf(own.filter(({ symbol }) => isCurrency(symbol)));
      for (const each of own) {
        const isRate = base !== undefined && isCurrency(each.symbol);
        const factor = isRate ? { kind: 'fx' } : factorFor(each);
        if (isRate) rates.add(each.symbol);
        if (factor) factors.set(isRate ? base + each.symbol : each.symbol, factor);
      }
      const { defaultBook, invert, ...flags } = settingsOf(reading);
      const inverted = (invert as string[] | undefined)?.filter((symbol) => units.has(symbol));
      const found = {
        symbol: reading.guessedSymbol,
        baseCurrency: base,
        invert: inverted?.length ? inverted : undefined,
      };
      return [reading.file, { ...defined(found), ...flags }];
    }),
  );
  const entriesAt = (path: string, settingsFor: (file: string) => Entry | undefined): unknown[] => {
    const files = filesAt(path).filter((file) => settingsFor(file));
    const isUniform = new Set(files.map((file) => JSON.stringify(settingsFor(file)))).size === 1;
    return (isUniform ? files.slice(0, 1) : files).map((file) => {
      const [own, named] = [settingsFor(file)!, pathTo(isUniform ? path : file)];
      return Object.keys(own).length > 0 ? { file: named, ...own } : named;
    });
  };
  const ofPositions = (file: string): Entry => {
    const all = settingsOf(desk.files.positionFiles.find((reading) => reading.file === file)!);
    return Object.fromEntries(Object.entries(all).filter(([key]) => FOR_POSITIONS.includes(key)));
  };

  const { currency, instruments } = currencyTerms(loaded.holdings, quotes, rates);
  const prices = (source.prices ?? []).flatMap((path) =>
    entriesAt(path, (file) => settings.get(file)),
  );
  const positions = source.positions === undefined ? [] : entriesAt(source.positions, ofPositions);
  const list = (items: unknown[]): string =>
    items.map((item) => `\n  - ${inlineYaml(item)}`).join('');
  const mapping = (items: Map<string, Entry>): string =>
    [...items].map(([id, entry]) => `\n  ${inlineYaml(id)}: ${inlineYaml(entry)}`).join('');
  return `# Run \`tailrace check\` after an edit. Paths are relative to this file.
currency: ${currency}
# close: 17:00 America/New_York

prices:${list(prices)}
positions:${list(positions)}

# Anything not listed is an equity. To price bonds, give each rate a curve: { curve: ${currency}, quote: par }.
factors:${mapping(factors)}

# Anything not listed is worth its price, in ${currency}.
instruments:${mapping(instruments)}

measures:
  filtered: { method: filtered, confidence: 99%, window: 500 }
  historical: { method: historical, confidence: 99%, window: 500 }
  parametric: { method: parametric, confidence: 99% }

scenarios:
  # selloff: { moves: { 'kind:equity': -10% } }

limits:
  # firm-var: { book: total, max: 1000000, warn: 80% }
`;
}

function factorFor(quotes: Quotes): Entry | undefined {
  const pair = pairIn(quotes);
  if (pair)
    return pairOf(quotes.symbol, UNDECLARED_FACTOR)
      ? { kind: 'fx' }
      : { kind: 'fx', pair: `${pair.base}/${pair.quote}` };
  return looksLikeYield(quotes)
    ? defined({ kind: 'rate', tenor: tenorIn(quotes.symbol) })
    : undefined;
}

/** The flags that fitted the file, as its entry would spell them. */
function settingsOf({ settings, overruled }: Reading): Entry {
  const { columns = {}, rename } = settings;
  const spelled = {
    ...settings,
    columns: Object.keys(columns).length > 0 ? columns : undefined,
    rename: rename && Object.fromEntries(rename),
  };
  const kept = Object.entries(spelled).filter(([key]) => !overruled.has(key as keyof FileSettings));
  return defined(Object.fromEntries(kept));
}

function defined(entry: Entry): Entry {
  return Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined));
}
