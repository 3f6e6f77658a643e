import type { PageCell, Tone } from './cells.ts';
import type { Chart } from './charts.ts';

/**
 * A command's answer, for `toText`, `toHtml` and `toCsv`. Every string in it is plain text, which
 * each of them makes safe for its own medium.
 *
 * @example
 * const page: Page = {
 *   name: 'report',
 *   title: 'Risk at the close of 2008-10-10, in USD',
 *   blocks: [
 *     { kind: 'heading', text: 'Books' },
 *     { kind: 'table', name: 'books', head: ['Book', 'VaR'], rows: [[cell.book('fx'), cell.money(410.2)]] },
 *   ],
 * };
 */
export interface Page {
  /** Starts the name of each CSV file, so that several commands can share a folder. */
  readonly name: string;
  readonly title: string;
  readonly blocks: readonly Block[];
}

export type Medium = 'text' | 'html' | 'csv';

export type Block = (Heading | Note | List | Figures | Table | Chart) & {
  /** Where it appears. By default everywhere, though CSV has only tables and charts. */
  readonly only?: readonly Medium[];
};

interface Heading {
  readonly kind: 'heading';
  readonly text: string;
}

/** A paragraph. With a tone, it is set apart as something not to miss. */
interface Note {
  readonly kind: 'note';
  readonly text: string;
  readonly tone?: Tone;
}

/** Each item once. Left out when it has none. */
interface List {
  readonly kind: 'list';
  readonly title: string;
  readonly items: readonly string[];
}

/** The few numbers that a reader should leave with. */
interface Figures {
  readonly kind: 'figures';
  readonly figures: readonly KeyFigure[];
}

export interface KeyFigure {
  readonly label: string;
  readonly value: PageCell;
  readonly detail?: string;
}

/** Neighbours with the same group share a heading above their own. */
export type ColumnHead = string | { readonly group: string; readonly title: string };

export function grouped(group: string, titles: readonly string[]): ColumnHead[] {
  return titles.map((title) => ({ group, title }));
}

/** Left out when it has no rows. */
export interface Table {
  readonly kind: 'table';
  /** Names its CSV file. */
  readonly name: string;
  /** Heads it on the HTML page. The terminal makes do with the column heads. */
  readonly title?: string;
  readonly head: readonly ColumnHead[];
  readonly rows: readonly (readonly PageCell[])[];
  /** The column that answers the table's question, by its title after any group's. On a phone it heads each row. */
  readonly answer?: string;
  /** A first cell that repeats the one above is shown blank, though CSV keeps it. */
  readonly grouped?: boolean;
  /** Small print under it. */
  readonly notes?: readonly string[];
}

/** The blocks that a medium shows. */
export function blocksFor(medium: Medium, page: Page): Block[] {
  return page.blocks.filter((block) => (block.only?.includes(medium) ?? true) && !isEmpty(block));
}

function isEmpty(block: Block): boolean {
  switch (block.kind) {
    case 'list':
      return block.items.length === 0;
    case 'figures':
      return block.figures.length === 0;
    case 'table':
      return block.rows.length === 0;
    case 'heat-map':
      return block.rows.length === 0 || block.columns.length === 0;
    case 'line':
      return block.x.length === 0;
    case 'bars':
      return block.bars.length === 0;
    case 'histogram':
      return block.bins.length === 0;
    default:
      return false;
  }
}
