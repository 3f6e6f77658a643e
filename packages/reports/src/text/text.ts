import { blocksFor, type Block, type Page } from '../page.ts';
import { printableLine } from '../printable.ts';
import { TONE_COLOURS, type Paint } from './paint.ts';
import { sketch } from './sketch.ts';
import { tableLines } from './table.ts';

/** The page for a terminal. The only escape sequences in it are those that `paint` adds. */
export function toText(page: Page, paint: Paint = (_, text) => text): string {
  const title = paint('bold', printableLine(page.title));
  const blocks = blocksFor('text', page).map((block) => linesOf(block, paint).join('\n'));
  return [title, ...blocks].join('\n\n');
}

function linesOf(block: Block, paint: Paint): string[] {
  switch (block.kind) {
    case 'heading':
      return [paint('bold', printableLine(block.text))];
    case 'note': {
      const text = printableLine(block.text);
      return [block.tone ? paint(TONE_COLOURS[block.tone], text) : text];
    }
    case 'list':
      return [block.title, ...new Set(block.items.map((item) => `- ${item}`))].map(printableLine);
    case 'figures': {
      const rows = block.figures.map(({ label, value, detail = '' }) => [label, value, detail]);
      return tableLines({ kind: 'table', name: 'figures', head: ['', '', ''], rows }, paint);
    }
    case 'table':
      return [...tableLines(block, paint), ...(block.notes ?? []).map(printableLine)];
    default: {
      const { caption, table } = sketch(block);
      return [printableLine(caption), ...linesOf({ ...table, notes: block.notes }, paint)];
    }
  }
}
