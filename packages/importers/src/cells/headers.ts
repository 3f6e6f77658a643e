import { didYouMean } from '@tailrace/basics';
import type { FileSettings } from '@tailrace/events';
import { textAt, type Row } from '../grid/grid.ts';
import { setting, type FileReading } from '../reading.ts';
import { currencyOf, isCurrencySign } from './currencies.ts';
import { plainWords, someOf } from './words.ts';

export interface Column {
  readonly index: number;
  readonly title: string;
}

/** Headers that mean one thing. Each string is a rank of equal synonyms, and the first is best. */
export class Synonyms {
  private readonly ranks = new Map<string, number>();

  constructor(...ranks: string[]) {
    for (const [rank, words] of ranks.entries()) {
      for (const word of words.split(/\s+/)) this.ranks.set(word, rank);
    }
  }

  rankOf(title: string): number | undefined {
    if (title.length > TITLE_LENGTH_MAX) return undefined;
    const { whole, bare } = keysOf(title);
    return this.ranks.get(whole) ?? this.ranks.get(bare);
  }

  has(title: string): boolean {
    return this.rankOf(title) !== undefined;
  }

  /** The columns of the best rank that any has. */
  best(columns: readonly Column[]): Column[] {
    const ranks = columns.map(({ title }) => this.rankOf(title) ?? Infinity);
    const best = ranks.reduce((a, b) => Math.min(a, b), Infinity);
    return columns.filter((_, i) => ranks[i] === best && best < Infinity);
  }
}

const TITLE_LENGTH_MAX = 160;
const TITLES_SHOWN_MAX = 20;

/** A note such as "(000s)" changes what a column means, so only these are passed over. */
const HARMLESS_NOTE = /^(utc|gmt|quantity|market value|local|base|ms|s)$/i;
const NOTE = /^(.+?)(?:\s*[([]([^()[\]]*)[)\]]|(?:\s+(?:in|en)\s+|[\s_])(\S{1,3}))$/i;

/** A table copied from a web page has each header's tooltip after it, as a sentence. */
const TOOLTIP = / \p{Lu}\p{Ll}+( \p{Ll}\S*){3,}\.$/u;

let lastKeys = { title: '', whole: '', bare: '' };

function keysOf(title: string): { whole: string; bare: string } {
  if (title === lastKeys.title) return lastKeys;
  const key = (text: string): string =>
    plainWords(text)
      .replace(/^\d\. /, '')
      .replace(/[^\p{L}\d%]/gu, '');
  const [, head, bracketed, trailing] = NOTE.exec(title) ?? [];
  const note = (bracketed ?? trailing ?? '').replace(/^in /i, '');
  const isHarmless = HARMLESS_NOTE.test(note) || isCurrencySign(note.toUpperCase());
  lastKeys = {
    title,
    whole: key(title),
    bare: key(isHarmless ? head! : title.replace(TOOLTIP, '')),
  };
  return lastKeys;
}

/** The currency in a header such as "Value (EUR)". */
export function currencyInTitle(title: string): string | undefined {
  return currencyOf(noteIn(title));
}

/** As "Position ($)" is, though it names no one currency. */
export function isInMoney(title: string): boolean {
  return isCurrencySign(noteIn(title).toUpperCase());
}

function noteIn(title: string): string {
  const [, , bracketed, trailing] = NOTE.exec(title.slice(-TITLE_LENGTH_MAX)) ?? [];
  return (bracketed ?? trailing ?? '').replace(/^in /i, '');
}

export function columnsOf(header: Row): Column[] {
  return header.cells.map((_, index) => ({
    index,
    title: textAt(header, index).replace(/\s+/g, ' '),
  }));
}

export type ColumnRole = keyof NonNullable<FileSettings['columns']>;

/** The columns that a setting names, by header or else by number. */
export function columnsCalled(columns: readonly Column[], name: string): Column[] {
  const titled = columns.filter(({ title }) => title.toLowerCase() === name.toLowerCase());
  return titled.length > 0 ? titled : columns.filter(({ index }) => String(index + 1) === name);
}

export function noColumn(name: string, titles: readonly string[]): string {
  const choices = titles.filter((title) => title !== '');
  const among = choices.length > 0 ? `; choose among ${someOf(choices, TITLES_SHOWN_MAX)}` : '';
  return `it has no column called ${name}${didYouMean(name, choices) || among}`;
}

/** The one column for a role: the one that the settings name, or else the best by its header. */
export function columnFor(
  role: ColumnRole,
  synonyms: Synonyms,
  columns: readonly Column[],
  { reading, line }: { reading: FileReading; line: number },
): Column | undefined {
  const stated = reading.settings.columns?.[role];
  let found = stated === undefined ? [] : columnsCalled(columns, stated);
  // Prices and positions both have symbols, and one flag need not fit both.
  if (
    stated !== undefined &&
    found.length === 0 &&
    !(role === 'symbol' && reading.isFlag('columns'))
  ) {
    throw reading.error(
      noColumn(
        stated,
        columns.map(({ title }) => title),
      ),
      line,
    );
  }
  if (found.length === 0) found = synonyms.best(columns);
  const [first, second] = found;
  if (!first || !second) return first;
  const choice = first.title === second.title ? String(first.index + 1) : first.title;
  throw reading.error(
    `both ${first.title} and ${second.title} could be the ${role}; choose with ${setting('columns', `${role}=${choice}`)}`,
    line,
  );
}
