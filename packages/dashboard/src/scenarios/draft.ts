// A scenario as its form holds it.
import type { ScenarioInput, Terms } from '@tailrace/events';
import { percentText, shareIn } from '../forms/typed.ts';

export interface Line {
  readonly factor: string;
  readonly move: string;
  readonly volatility: string;
  /** With a crisis or a period: the move takes the place of the past's, and does not follow it. */
  readonly replaces: boolean;
}

export interface ScenarioDraft {
  readonly name: string;
  readonly crisis: string;
  readonly lines: readonly Line[];
  readonly correlation: string;
  readonly weight: string;
  readonly predicts: boolean;
  /** The terms that the form has no field for. They go out as they came. */
  readonly kept: Terms;
}

type ByFactor = Record<string, string>;

/** As `/v1/definitions` writes them. */
interface Written extends Terms {
  crisis?: string;
  moves?: ByFactor;
  onTop?: ByFactor;
  volatility?: ByFactor;
  correlation?: { among: string[]; to: number; exact?: boolean }[];
  weight?: number;
}

export const BLANK_LINE: Line = { factor: '', move: '', volatility: '', replaces: false };

export function draftOf(name: string, terms: Terms): ScenarioDraft {
  const written = terms as Written;
  const { crisis = '', moves = {}, onTop = {}, volatility = {}, weight, ...rest } = written;
  const { correlation = [], ...kept } = rest;
  const isPast = crisis !== '' || 'from' in kept;
  const lines = [
    ...Object.entries(moves).map(([factor, move]) => ({
      ...BLANK_LINE,
      factor,
      move,
      replaces: isPast,
    })),
    ...Object.entries(onTop).map(([factor, move]) => ({ ...BLANK_LINE, factor, move })),
  ];
  const lineOf = (factor: string): (typeof lines)[number] =>
    lines.find((line) => line.factor === factor) ??
    lines[lines.push({ ...BLANK_LINE, factor }) - 1]!;
  for (const [factor, change] of Object.entries(volatility)) lineOf(factor).volatility = change;

  // The form's one correlation is among all of its lines.
  const [group, another] = correlation;
  const fitsForm =
    group && !another && !group.exact && lines.every(({ factor }) => group.among.includes(factor));
  if (fitsForm) group.among.forEach(lineOf);
  else if (group) kept.correlation = correlation;
  const predicts = kept.others === 'predicted';
  if (predicts) delete kept.others;
  return {
    name,
    crisis,
    lines: lines.length > 0 ? lines : [BLANK_LINE],
    correlation: fitsForm ? percentText(group.to) : '',
    weight: percentText(weight),
    predicts,
    kept,
  };
}

export function isOfThePast({ crisis, kept }: ScenarioDraft): boolean {
  return crisis !== '' || 'from' in kept;
}

/** The gateway checks the values. Only what an object could not carry to it is refused here. */
export function viewOf(draft: ScenarioDraft): ScenarioInput {
  const { crisis, predicts, kept } = draft;
  const to = shareIn(draft.correlation);
  const lines = draft.lines
    .map(({ factor, move, volatility, replaces }) => ({
      factor: factor.trim(),
      [isOfThePast(draft) && !replaces ? 'onTop' : 'moves']: move.trim().replace('−', '-'),
      volatility: volatility.trim(),
    }))
    .filter((line) => Object.values(line).some(Boolean));
  for (const { factor, ...changes } of lines) {
    if (factor === '')
      throw new Error('Name a factor on each line that has a move or a volatility');
    if (to === undefined && !Object.values(changes).some(Boolean))
      throw new Error(`Give ${factor} a move or a volatility`);
  }
  if (lines.length === 0 && to !== undefined) throw new Error('Name the factors to correlate');
  if (lines.length + Object.keys(kept).length === 0 && crisis === '')
    throw new Error('Name a factor or a crisis');

  const column = (key: string): ByFactor | undefined => {
    const filled = lines.flatMap((line) => (line[key] ? [[line.factor, line[key]] as const] : []));
    const twice = filled.find(([factor], i) => filled.findIndex(([each]) => each === factor) < i);
    if (twice) throw new Error(`${twice[0]} is on two lines`);
    return filled.length > 0 ? Object.fromEntries(filled) : undefined;
  };
  const among = [...new Set(lines.map(({ factor }) => factor))];
  const { correlation = [] } = kept as Written;
  return {
    ...kept,
    crisis: crisis || undefined,
    moves: column('moves'),
    onTop: column('onTop'),
    volatility: column('volatility'),
    correlation: to === undefined ? correlation : [...correlation, { among, to }],
    weight: shareIn(draft.weight),
    ...(predicts && { others: 'predicted' }),
  };
}
