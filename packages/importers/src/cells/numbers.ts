import type { Cell, Row } from '../grid/grid.ts';
import { isCurrencySign } from './currencies.ts';

export type DecimalMark = 'point' | 'comma';

/** What a cell is worth under each decimal mark: NaN under one that cannot have written it. */
export interface CellNumber extends Readonly<Record<DecimalMark, number>> {
  /** A currency sign, `%`, or nothing. */
  readonly unit: string;
}

/** Spellings of "no value". Anything else that is not a number is an error, never a gap. */
const MISSING =
  /^(|\.{1,3}|[-–—]{1,3}|:|n\/?[ad]|n\. ?[adv]\.|k\. ?a\.|#n\/[adb]( .*)?|#n[av]|<na>|nan|null|none|nil|\\n)$/i;

/** A whole number of this many digits is exact as a double. */
const EXACT_DIGITS_MAX = 15;
const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];
const LENGTH_MAX = 400;
const MAGNITUDE_MAX = 1e18;

/** What stands before the digits, the digits with their marks, and what follows. */
const PARTS = /^(\D*?(?:(?:Fr|kr)\.\s?)?)([.,]?\d(?:[\d.,' ]*\d)?\.?(?:e[+-]?\d+)?)(\D*)$/i;

/** Thousands come in threes with one kind of mark, or in India's twos before the last three. */
const SPELLINGS = {
  point: /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(e.+)?$/i,
  comma: /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d+))?(e.+)?$/i,
};

export function isMissing(cell: Cell | undefined): boolean {
  return typeof cell !== 'number' && MISSING.test(cell ?? '');
}

export function isNumber(cell: Cell | undefined): boolean {
  return readFigure(cell ?? '') !== undefined;
}

/** It looks from the end, where numbers usually are: ruling out a name takes far longer. */
export function hasNumber({ cells }: Row): boolean {
  return cells.findLastIndex(isNumber) >= 0;
}

/** Undefined unless the cell is a number under at least one decimal mark. */
export function readFigure(cell: Cell): CellNumber | undefined {
  const figure = typeof cell === 'number' ? { point: cell, comma: cell, unit: '' } : spelled(cell);
  const isInRange = figure && Math.abs(figure.point || figure.comma || 0) < MAGNITUDE_MAX;
  return isInRange ? figure : undefined;
}

export function figureIn({ cells }: Row, column: number | undefined): CellNumber | undefined {
  return column === undefined ? undefined : readFigure(cells[column] ?? '');
}

function spelled(cell: string): CellNumber | undefined {
  if (cell === '' || cell.length > LENGTH_MAX) return undefined;
  return plainFigure(cell) ?? dressedFigure(cell);
}

/**
 * Reads a cell of digits with perhaps a minus and a point, as most cells are. A large file has
 * millions, and one pass takes half the time of a regular expression followed by `Number`.
 */
function plainFigure(cell: string): CellNumber | undefined {
  const first = cell.charCodeAt(0) === MINUS ? 1 : 0;
  let digits = 0;
  let scale = 1;
  let mark = -1;
  for (let at = first; at < cell.length; at++) {
    const code = cell.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      digits = 10 * digits + (code - ZERO);
      if (mark >= 0) scale *= 10;
    } else if (code === POINT && mark < 0 && at > first && at < cell.length - 1) mark = at;
    else return undefined;
  }
  if (cell.length === first) return undefined;
  const whole = first === 0 ? digits : -digits;
  // One division of two exact numbers rounds as `Number` does.
  const point = cell.length - first <= EXACT_DIGITS_MAX ? whole / scale : Number(cell);
  // Where the comma is the decimal mark, a point can only part thousands, as in 1.234.
  const mayBeThousands = scale === 1000 && mark - first <= 3 && cell.charCodeAt(first) !== ZERO;
  return { point, comma: mark < 0 ? point : mayBeThousands ? whole : NaN, unit: '' };
}

function dressedFigure(cell: string): CellNumber | undefined {
  const [, before, digits, after] = PARTS.exec(inAscii(cell)) ?? [];
  // In Switzerland 1'500.- is whole francs, and from a mainframe it is negative.
  if (digits === undefined || (digits.endsWith('.') && after!.includes('-'))) return undefined;
  const dress = undress(before!, after!);
  if (!dress) return undefined;
  const point = dress.sign * valueOf(digits, 'point');
  const comma = dress.sign * valueOf(digits, 'comma');
  return Number.isNaN(point) && Number.isNaN(comma)
    ? undefined
    : { point, comma, unit: dress.unit };
}

/** Unicode's own folding is not used, as it would make a digit of a footnote's ¹. */
function inAscii(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u200b-\u200f\u202a-\u202e]/g, '')
    .replace(/\s/g, ' ')
    .replace(/[−–]/g, '-')
    .replaceAll('’', "'");
}

/** The sign and the unit around the digits: -$5, $-5, ($5), 5-, 5 €, 5%. */
function undress(before: string, after: string): { sign: number; unit: string } | undefined {
  const signs = `${before}5${after}`.replace(/[^-+()5]/g, '');
  if (!['5', '+5', '-5', '5-', '(5)'].includes(signs)) return undefined;
  const [unit = '', other] = [before, after]
    .map((part) => part.replace(/[-+() ]/g, ''))
    .filter((part) => part !== '');
  if (other !== undefined && !(isCurrencySign(unit) && isCurrencySign(other))) return undefined;
  if (unit !== '' && unit !== '%' && !isCurrencySign(unit)) return undefined;
  return { sign: /[-(]/.test(signs) ? -1 : 1, unit: other ?? unit };
}

function valueOf(digits: string, mark: DecimalMark): number {
  const [, whole, thousands, fraction = '', exponent = ''] = SPELLINGS[mark].exec(digits) ?? [];
  if (whole === undefined || (thousands !== undefined && exponent !== '')) return NaN;
  return Number(`${whole.replace(/\D/g, '') || '0'}.${fraction}${exponent}`);
}
