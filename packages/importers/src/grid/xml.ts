import { xmlParser } from '../bytes/libraries.ts';
import type { Zip } from '../bytes/zip.ts';
import type { Reading } from '../reading.ts';

export type Attributes = ReadonlyMap<string, string>;

/** Names come without their namespace prefix, which differs between writers. */
export interface XmlVisitor {
  open?(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** Walks one part of a workbook. A part that is absent has nothing to visit. */
export function visitPart(zip: Zip, part: string, reading: Reading, visitor: XmlVisitor): void {
  const xml = zip.read(part)?.toString();
  if (xml === undefined) return;
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const parser = xmlParser();
  parser.on('openTag', (name, attributes, decode) => {
    const decoded = (): Attributes =>
      new Map(Object.entries(attributes()).map(([key, value]) => [local(key), decode(value)]));
    visitor.open?.(local(name), decoded);
  });
  parser.on('text', (text, decode) => visitor.text?.(decode(text)));
  parser.on('cdata', (text) => visitor.text?.(text));
  parser.on('closeTag', (name) => visitor.close?.(local(name)));
  parser.on('error', ({ message }) => {
    throw reading.error(
      `the workbook is damaged: ${message} in ${part}; download or save it again`,
    );
  });
  parser.parse(xml.trim());
}
