import { isAscii } from 'node:buffer';
import { setting, type Reading } from '../reading.ts';
import type { Chunks } from './bytes.ts';

/** Read a byte at a time, UTF-8's accents and euro sign look like this, and real text does not. */
const UTF8_AS_BYTES = /[\xc2\xc3][\x80-\xbf]|\xe2\x82\xac/;

/** By its byte-order mark, else the setting, else UTF-8 if all of it is, else Windows-1252. */
export function encodingOf(chunks: Chunks, reading: Reading): string {
  const [head = Buffer.alloc(0)] = chunks;
  const mark = head.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') {
    throw reading.error('it is UTF-32 text; save it as UTF-8');
  }
  if (mark.startsWith('efbbbf')) return 'utf-8';
  if (mark.startsWith('fffe')) return 'utf-16le';
  if (mark.startsWith('feff')) return 'utf-16be';
  if (reading.settings.encoding !== undefined) return reading.settings.encoding;

  // With no mark, UTF-16 shows as a zero in every other byte of digits and separators.
  const zeros = [0, 0];
  const start = head.subarray(0, 1024);
  for (const [i, byte] of start.entries()) if (byte === 0) zeros[i % 2]! += 1;
  const [even, odd] = zeros.map((count) => count > start.length / 4);
  if (even !== odd) return odd ? 'utf-16le' : 'utf-16be';
  if (head.includes(0))
    throw reading.error('it is not text, nor a workbook; export it as CSV or .xlsx');
  return isUtf8(chunks, reading) ? 'utf-8' : 'windows-1252';
}

function isUtf8(chunks: Chunks, reading: Reading): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  const accepts = (chunk?: Buffer): boolean => {
    try {
      decoder.decode(chunk, { stream: chunk !== undefined });
      return true;
    } catch {
      return false;
    }
  };
  let [isValid, hasAccents, wasAscii] = [true, false, true];
  for (const chunk of chunks) {
    const isPlain = isAscii(chunk);
    if (!isPlain || !wasAscii) isValid &&= accepts(chunk);
    if (!isPlain) hasAccents ||= UTF8_AS_BYTES.test(chunk.toString('latin1'));
    wasAscii = isPlain;
  }
  isValid &&= accepts();
  if (isValid || !hasAccents) return isValid;
  throw reading.error(
    `it mixes UTF-8 with another encoding; save it again, or name one with ${setting('encoding', 'windows-1252')}`,
  );
}
