import { check, describeProblem, didYouMean, FACTOR_KINDS, fields } from '@tailrace/basics';
import { isInstrumentKind } from '@tailrace/evaluation';
import type { Definition } from '@tailrace/events';
import type { State } from '@tailrace/state';

type Terms = Extract<Definition, { type: 'counterparty' | 'liquidity' | 'funding' }>;

/**
 * What is wrong with stated terms, given all else that the pipeline knows. They may come before the
 * symbol or book that they are for. A counterparty may go, and its positions then lack one.
 */
export function faultInTerms({ catalogue }: State, entry: Terms): string | undefined {
  if (entry.type === 'counterparty' || !entry.definition) return undefined;
  const known = catalogue.defined.counterparty;
  const { counterparty } = entry.definition;
  if (counterparty !== undefined && !known.has(counterparty)) {
    return `there is no counterparty called ${counterparty}${didYouMean(counterparty, known.keys())}`;
  }
  return entry.type === 'funding' ? faultInBook(entry.id) : faultInSelector(entry.id);
}

function faultInBook(id: string): string | undefined {
  const book = check(fields.book, id);
  return book.ok ? undefined : `its id ${describeProblem(book.problems[0]!)}`;
}

function faultInSelector(id: string): string | undefined {
  const [, kind] = /^kind:(.*)$/.exec(id) ?? [];
  if (kind === undefined || (FACTOR_KINDS as readonly string[]).includes(kind)) return undefined;
  return isInstrumentKind(kind) ? undefined : `${kind} is not a kind of instrument or of factor`;
}
