import { parseRecord, type Arrival, type ParsedRecord } from '@tailrace/events';
import { readPrices, type PriceRow } from './price-file.ts';
import { readText } from './text-file.ts';

/** One record for each line of JSON Lines, or each row of a price file. */
export function readFeed(file: string): ParsedRecord[] {
  if (isPriceFile(file)) return readPrices(file).rows.map(ticksOf);
  const text = readText(file);
  const lines = isOneJsonValue(text) ? [text] : text.split(/\r\n|\r|\n/);
  return lines.flatMap((line, i) =>
    line.trim() === '' ? [] : parseRecord(line, { file, line: i + 1 }, 'tick'),
  );
}

export function ticksOf({ time, symbols, prices, origin }: PriceRow): ParsedRecord {
  const arrivals: Arrival[] = [];
  for (const [i, symbol] of symbols.entries()) {
    const event = { type: 'tick', symbol, price: prices[i]!, time } as const;
    if (!Number.isNaN(event.price)) arrivals.push({ event, source: origin, raw: event });
  }
  return { arrivals, rejections: [] };
}

export function isPriceFile(file: string): boolean {
  return /\.(csv|tsv)$/i.test(file);
}

/** A `.json` file spreads one event, or one array of them, over many lines. */
function isOneJsonValue(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
