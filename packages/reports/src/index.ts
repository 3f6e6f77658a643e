export { binsOf } from './bins.ts';
export { cell, type PageCell, type Tone } from './cells.ts';
export { toCsv } from './csv.ts';
export { CAUSES, describeCure, describeExplanation } from './explanation.ts';
export { toHtml } from './html/html.ts';
export {
  count,
  limitFigure,
  money,
  offeredSize,
  percent,
  ratio,
  signed,
  units,
} from './numbers.ts';
export { grouped } from './page.ts';
export type { Block, KeyFigure, Page, Table } from './page.ts';
export { printableLine } from './printable.ts';
export { describeLargestFit, describeVerdict, VERDICT_TONES } from './verdict.ts';
export { cellText } from './text/table.ts';
export { toText } from './text/text.ts';
