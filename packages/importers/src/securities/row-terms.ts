// What one row says of its instrument: in its columns, its type, its symbol and its description.
import { isCurrency } from '../cells/currencies.ts';
import { textAt, type Row } from '../grid/grid.ts';
import { bondIn, describesFuture, namesFund, optionIn, spellsFuture } from './spellings.ts';
import { cellsReader, choiceOf, RIGHTS, SIDES, type TermsTable } from './term-cells.ts';
import type { TermColumns } from './term-columns.ts';
import type { SecurityKind, StatedTerms, Term } from './terms.ts';
import { borrowerIn, irregularityIn, kindsIn, saysCallable } from './type-words.ts';

export interface RowNames {
  readonly symbol: string;
  readonly description?: string;
  /** The heading of the statement's section that the row is in, such as Options. */
  readonly section?: string;
}

export interface Security {
  /** The row's own symbol, unless that is only its underlying's or its issuer's. */
  readonly symbol: string;
  /** Undefined for a share, or for anything else that is simply worth its price. */
  readonly terms?: StatedTerms;
}

type PartialTerms = { -readonly [Key in keyof StatedTerms]: StatedTerms[Key] } & {
  faults: Partial<Record<Term, string>>;
};

/** AGG or IEAC.L may be classed as Fixed Income, but is a fund. A bond's identifier has digits. */
const TICKER = /^[A-Z]{1,6}([. /-][A-Z]{1,3})?$/i;
/** A US ISIN, a CUSIP, or a Treasury as Bloomberg names it. */
const AMERICAN = /^(US\w{10}|\d{3}\w{5}\d|T \d.*)$/;
/** Unlike Equity, these are never the asset class of a future. */
const STOCK = /^(common )?(stocks?|stk|shares?|aktien?)$/i;
/** An ISIN or a CUSIP. */
const IDENTIFIER = /^([A-Z]{2}\w{9}|\d{3}\w{5})\d$/;
const NAMES_CONTRACT = /\d{5}|\s.*\d|^[A-Z\d]{1,4}[FGHJKMNQUVXZ]\d\d?$/;

/**
 * Gives the function that reads each row of a table. It never throws: a term that cannot be read is
 * one of the row's `faults`.
 */
export function termsReader(
  columns: TermColumns,
  table: TermsTable,
): (row: Row, names: RowNames) => Security {
  const cellsOf = cellsReader(columns, table);
  return (row, { symbol, description = '', section = '' }) => {
    const textsUnder = (some: TermColumns['kinds']): string[] =>
      some.map(({ index }) => textAt(row, index));
    const labels = [...textsUnder(columns.kinds), section].filter((label) => label !== '');
    const terms: PartialTerms = { faults: {} };
    for (const [term, cell] of cellsOf(row)) {
      if (cell.ok) Object.assign(terms, { [term]: cell.value });
      else terms.faults[term] = cell.reason;
    }
    if (terms.multiplier !== undefined) terms.contractSize = undefined;
    else terms.faults.multiplier ??= terms.faults.contractSize;
    terms.multiplier ??= terms.contractSize;

    const inSymbol = optionIn(symbol);
    const spelled = [inSymbol, optionIn(description, symbol)].filter((each) => each !== undefined);
    for (const option of spelled) addSpelled(terms, option);
    const isFund = [description, ...labels].some(namesFund);
    const named = kindsIn(labels);
    const bond = [symbol, description]
      .map((text) => !isFund && bondIn(text, AMERICAN.test(symbol)))
      .find(Boolean);
    if (bond && (named[0] === undefined || named[0] === 'bond')) {
      terms.expiry ??= bond.expiry;
      terms.coupon ??= bond.coupon;
      if (terms.coupon === bond.coupon && !TICKER.test(symbol)) named.push('bond');
    }

    const isFuture =
      (spellsFuture(symbol) || describesFuture(description)) &&
      !labels.some((label) => STOCK.test(label));
    const clues = { symbol, isFund, isFuture };
    const stated = statedKind(terms, named[0], clues, spelled.length > 0);
    terms.kind = stated ?? inferredKind(terms, clues);
    if (stated === undefined) terms.isKindInferred = true;
    if (terms.kind === 'equity') return { symbol, terms: shareTerms(symbol, terms) };
    addFromLabels(terms, labels, [symbol, description, ...textsUnder(columns.sectors)]);
    const isNamed = inSymbol !== undefined || namesItself(symbol, terms);
    if (isNamed) return { symbol, terms: tidied(terms) };

    terms.listedAs = symbol;
    if (terms.kind === 'option' || terms.kind === 'future') terms.underlying ??= symbol;
    return { symbol: contractName(symbol, terms, row, columns), terms: tidied(terms) };
  };
}

/** A column outranks a spelling, but the two must agree on what the contract is. */
function addSpelled(terms: PartialTerms, spelled: StatedTerms): void {
  for (const term of ['strike', 'expiry', 'right'] as const) {
    const [stated, other] = [terms[term], spelled[term]];
    if (other === undefined) continue;
    if (stated === undefined) terms.faults[term] = undefined;
    else if (stated !== other)
      terms.faults[term] = `its row gives two values for its ${term}, ${stated} and ${other}`;
    Object.assign(terms, { [term]: stated ?? other });
  }
  terms.underlying ??= spelled.underlying;
  terms.multiplier ??= spelled.multiplier;
  terms.isListedOption ??= spelled.isListedOption;
}

/** What a row's symbol and description suggest. */
interface Clues {
  readonly symbol: string;
  readonly isFund: boolean;
  readonly isFuture: boolean;
}

/** What the row's type, or an option's spelling, says it is. A type of Equity may be only an asset class. */
function statedKind(
  terms: PartialTerms,
  named: SecurityKind | undefined,
  { symbol, isFund, isFuture }: Clues,
  spellsOption: boolean,
): SecurityKind | undefined {
  if (named === 'other') return named;
  if (spellsOption || terms.right !== undefined) return 'option';
  if (named === 'bond' || named === 'zero-bond') {
    // Fixed Income is also the asset class of a bond future, and of a fund that states its average coupon.
    if (isFuture) return undefined;
    const isBare = TICKER.test(symbol) && !has(terms, 'expiry') && !has(terms, 'coupon');
    return isFund || isBare ? 'equity' : named;
  }
  // Under Type, some brokers write Cash for a share that was not bought on margin.
  if (named === 'cash') return isCurrency(symbol) || /\bcash\b/i.test(symbol) ? named : undefined;
  return named === 'equity' ? undefined : named;
}

function inferredKind(terms: PartialTerms, { isFund, isFuture }: Clues): SecurityKind {
  if (terms.strike !== undefined) return has(terms, 'pair') ? 'fx-forward' : 'option';
  if (isFuture) return 'future';
  if (terms.side !== undefined) return 'swap';
  if (isFund || terms.expiry === undefined) return 'equity';
  // A broker's column of coupons has 0 for whatever is no bond.
  const isSized = has(terms, 'multiplier') || has(terms, 'underlying');
  if (has(terms, 'coupon') && (terms.coupon !== '0%' || !isSized)) return 'bond';
  // An expiry alone may be a future's, a warrant's or a bill's, but is no share's.
  return isSized ? 'future' : 'other';
}

function has(terms: PartialTerms, term: Term): boolean {
  return terms[term] !== undefined || terms.faults[term] !== undefined;
}

/** A share's row often names itself as the underlying, with a multiplier of 1. */
function shareTerms(
  symbol: string,
  { multiplier = 1, underlying = symbol, faults }: PartialTerms,
): StatedTerms | undefined {
  if (faults.multiplier) return { kind: 'equity', faults: { multiplier: faults.multiplier } };
  if (multiplier === 1 && underlying === symbol) return undefined;
  return { kind: 'equity', isKindInferred: true, multiplier, underlying };
}

function addFromLabels(
  terms: PartialTerms,
  labels: readonly string[],
  names: readonly string[],
): void {
  const choice = (choices: typeof RIGHTS): unknown =>
    labels
      .flatMap((label) => [label, ...label.split(' ')])
      .map((word) => choiceOf(word, choices))
      .find(Boolean);
  if (terms.kind === 'option') terms.right ??= choice(RIGHTS) as PartialTerms['right'];
  if (terms.kind === 'swap') terms.side ??= choice(SIDES) as PartialTerms['side'];
  if (terms.kind === 'other') {
    const what = labels.find((label) => kindsIn([label])[0] === 'other');
    terms.faults.kind = what
      ? `a table cannot define an instrument of the type ${what}; declare it under \`instruments\`, as by its sensitivities`
      : 'it has an expiry, but its row does not say what it is; give it a Type';
  }
  if (terms.kind !== 'bond' && terms.kind !== 'zero-bond') return;
  // Statements head a bond's coupon Rate or Interest rate.
  if (terms.rate?.endsWith('%') && !terms.faults.coupon) terms.coupon ??= terms.rate;
  const hasIssuer = IDENTIFIER.test(names[0]!) || names.slice(1).some((name) => name !== '');
  terms.borrower = borrowerIn([...labels, ...names]) ?? (hasIssuer ? 'unknown' : undefined);
  const texts = [...labels, ...names.slice(0, 2)];
  if (saysCallable(texts)) terms.call ??= 'yes';
  const word = irregularityIn(texts);
  if (word !== undefined)
    terms.faults.coupon = `its row says "${word}", and only a bond with fixed payments is priced on a curve; add its own prices`;
}

/** Whether the symbol is the contract's own, and not one that a share could have too. */
function namesItself(symbol: string, terms: PartialTerms): boolean {
  const { kind, underlying, strike, expiry } = terms;
  if (kind === 'cash') return true;
  // An option may be listed under its future, and each delivery under a code such as CL=F.
  if (spellsFuture(symbol)) return kind !== 'option' && (expiry === undefined || /\d/.test(symbol));
  // With no fixed leg, it may be a swap on the share of that name.
  if (kind === 'swap') return terms.coupon !== undefined || !TICKER.test(symbol);
  const isUntyped = kind === 'other' && terms.isKindInferred;
  if (kind === 'bond' || kind === 'zero-bond' || isUntyped) return !TICKER.test(symbol);
  if (underlying !== undefined) return underlying.toUpperCase() !== symbol.toUpperCase();
  if (kind === 'fx-forward')
    return terms.pair !== symbol && !/^[A-Z]{3}\W?([A-Z]{3})?$/.test(symbol);
  return strike === undefined && expiry === undefined
    ? /\d/.test(symbol)
    : NAMES_CONTRACT.test(symbol);
}

/** Such as `AAA 400 2025-12-19 P`: the cells as the file has them, or else the terms in that order. */
function contractName(symbol: string, terms: PartialTerms, row: Row, columns: TermColumns): string {
  const { kind, coupon, strike, expiry, right } = terms;
  if (kind === 'bond' || kind === 'zero-bond')
    return [symbol, coupon, expiry].filter(Boolean).join(' ');
  const cells = (['strike', 'expiry', 'right'] as const)
    .flatMap((term) => columns.byTerm.get(term) ?? [])
    .sort((a, b) => a.index - b.index)
    .map(({ index }) => textAt(row, index))
    .filter((text) => !/^(-*|n\/a|0(\.0*)?)$/i.test(text));
  const known = [strike, expiry, right?.charAt(0).toUpperCase()].filter(Boolean);
  const parts = cells.length >= known.length ? cells : known;
  const type = columns.kinds
    .map(({ index }) => textAt(row, index))
    .find((label) => kindsIn([label])[0] === kind);
  return [symbol, ...(parts.length > 0 ? parts : [type ?? kind])].join(' ');
}

/** Without the keys that say nothing, which would hide another row's terms when rows are joined. */
function tidied({ faults, ...terms }: PartialTerms): StatedTerms {
  const stated = (all: object): object =>
    Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  return { ...stated(terms), faults: stated(faults) };
}
