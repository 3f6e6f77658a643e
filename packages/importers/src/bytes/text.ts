import { LINE_LENGTH_MAX, tooLarge } from '../bounds.ts';
import type { Reading } from '../reading.ts';
import type { Chunks } from './bytes.ts';
import { encodingOf } from './encoding.ts';

/** A file's lines, without their ends. It can be read any number of times. */
export type Text = Iterable<string>;

export function textOf(chunks: Chunks, reading: Reading): Text {
  let encoding: string | undefined;
  return {
    [Symbol.iterator]: () => {
      encoding ??= encodingOf(chunks, reading);
      reading.note('Encoding', encoding);
      return lines(decoded(chunks, encoding, reading), reading.file);
    },
  };
}

/** All of it, or undefined if it is longer than that. */
export function wholeText(text: Text, lengthMax: number): string | undefined {
  const all: string[] = [];
  let length = 0;
  for (const line of text) {
    length += line.length + 1;
    if (length > lengthMax + 1) return undefined;
    all.push(line);
  }
  return all.join('\n');
}

export function firstOf<T>(items: Iterable<T>, count: number): T[] {
  const first: T[] = [];
  for (const item of items) if (first.push(item) === count) break;
  return first;
}

function* decoded(chunks: Chunks, encoding: string, reading: Reading): Generator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Buffer): string => {
    try {
      // Unless it is streaming, Node 20 reads Windows-1252 as Latin-1, which has no euro sign.
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw reading.error(`it is not valid ${encoding} text; save it again as UTF-8`);
    }
  };
  for (const chunk of chunks) yield decode(chunk);
  yield decode();
}

function* lines(pieces: Iterable<string>, file: string): Generator<string> {
  let [open, line, endedOnReturn] = ['', 1, false];
  for (const piece of pieces) {
    if (piece === '') continue;
    const text: string = endedOnReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    endedOnReturn = text.endsWith('\r');
    const parts = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    parts[0] = open + parts[0]!;
    if (parts[0].length > LINE_LENGTH_MAX) {
      throw tooLarge('the line', LINE_LENGTH_MAX, 'put each row or event on a line of its own', {
        file,
        line,
      });
    }
    open = parts.pop()!;
    line += parts.length;
    for (const part of parts) yield part;
  }
  if (open !== '') yield open;
}
