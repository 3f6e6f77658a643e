import { parseRecord, type ParsedRecord } from '@tailrace/events';
import { readPrices, type PriceRow } from './price-file.ts';
import { readText } from './text-file.ts';

/** One record for each line of JSON Lines, or each row of a price file. */
export function readFeed(file: string): ParsedRecord[] {
  if (/\.(csv|tsv)$/i.test(file)) return readPrices(file).rows.map(ticksOf);
  const text = readText(file);
  const lines = isOneJsonValue(text) ? [text] : text.split(/\r\n|\r|\n/);
  return lines.flatMap((line, i) =>
    line.trim() === '' ? [] : parseRecord(line, { file, line: i + 1 }, 'tick'),
  );
}

export function ticksOf({ time, prices, origin }: PriceRow): ParsedRecord {
  const arrivals = prices.map(([symbol, price]) => {
    const event = { type: 'tick', symbol, price, time } as const;
    return { event, source: origin, raw: event };
  });
  return { arrivals, rejections: [] };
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
